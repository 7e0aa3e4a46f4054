; Start-up on the bare board.

.routine board_start ( -- )
        ld sp,stack_top
