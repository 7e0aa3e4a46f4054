; Multiplication of longs, from the CPU's products of words.

.routine multiply ( d0 d1 -- d0 )
        move.l d0,d2
        swap d2
        mulu.w d1,d2
        move.w d0,d3
        mulu.w d1,d0
        swap d1
        mulu.w d3,d1
        add.w d1,d2
        swap d0
        add.w d2,d0
        swap d0
        rts

.routine multiply_wide ( d0 d1 -- d0 d1 ) speed
        move.l d0,d2
        or.l d1,d2
        swap d2
        tst.w d2
        bne .long
        mulu.w d1,d0
        moveq #0,d1
        rts
.long:  move.l d0,d2
        swap d2
        mulu.w d1,d2
        move.l d1,d3
        swap d3
        mulu.w d0,d3
        add.l d3,d2             ; the middle products; their carry waits in X
        move.w d0,d3
        mulu.w d1,d3
        swap d0
        swap d1
        mulu.w d0,d1
        move.l d3,d0
        moveq #0,d3
        addx.w d3,d3
        swap d3
        swap d2
        move.w d2,d3
        clr.w d2
        add.l d2,d0
        addx.l d3,d1
        rts

; The product shifts into d1:d0 as the multiplier shifts out.
.routine multiply_wide ( d0 d2 -- d0 d1 )
        sub.l d1,d1             ; clears X too
        moveq #32,d3
.bit:   roxr.l #1,d1
        roxr.l #1,d0
        bcc .next
        add.l d2,d1
.next:  dbra d3,.bit
        rts
