; Start-up and timing on the bare board.

; The image opens with the reset vectors, and has no others: the program raises no exceptions.
; The stack starts short of the end of RAM, since MOVEM reads a word beyond what it restores.
.routine board_start ( -- )
        .long stack_top-4,.reset
.reset: lea data_base,a6

; Waits for d0 milliseconds. At 8 MHz each is 796 rounds of 10 cycles, and 40 cycles more.
.routine board_wait ( d0 -- )
        bra .count
.again: move.w #796,d1
.round: dbra d1,.round
.count: subq.l #1,d0
        bcc .again
        rts
