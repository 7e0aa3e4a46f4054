; Start-up and timing on the bare board.

; The image opens with the reset vectors, and has no others: the program raises no exceptions.
.routine board_start ( -- )
        .long stack_top,.reset
.reset: lea data_base,a6

; Waits for d0 milliseconds, each of which is d1 rounds of 10 cycles, and 36 cycles more.
.routine board_wait ( d0 d1.w -- )
        bra .count
.again: move.w d1,d2
.round: dbra d2,.round
.count: subq.l #1,d0
        bcc .again
        rts
