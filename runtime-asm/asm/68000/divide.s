; Division. Each routine gives the remainder in d2 and the quotient in d0.
; None lets DIVU see a divisor of zero, since the image has no vector for that exception.

.routine divide ( d0 d1 -- d2 d0 ) speed
        move.l d1,d2
        beq .done
        clr.w d2
        swap d2
        bne .long
        divu.w d1,d0
        bvs divide_in_halves
        swap d0
        move.w d0,d2
        clr.w d0
        swap d0
.done:  rts
; Scaling both down until the divisor is a word gives the quotient, or one more.
.long:  move.l d0,d3
        move.l d1,d2
        cmpi.l #$01000000,d2
        bcs .scale
        lsr.l #8,d0
        lsr.l #8,d2
.scale: lsr.l #1,d0
        lsr.l #1,d2
        cmpi.l #$FFFF,d2
        bhi .scale
        divu.w d2,d0
        andi.l #$FFFF,d0
        beq .check
        subq.w #1,d0            ; now the quotient or one less, so the product cannot overflow
        move.w d1,d2
        mulu.w d0,d2
        sub.l d2,d3
        move.l d1,d2
        swap d2
        mulu.w d0,d2
        swap d2
        sub.l d2,d3
.check: move.l d3,d2
        cmp.l d1,d2
        bcs .done
        sub.l d1,d2
        addq.w #1,d0
        rts

.routine divide ( d0 d1 -- d2 d0 )
        moveq #0,d2
        bra divide_wide

.routine divide_by_word ( d0 d1.w -- d2 d0 ) speed
        moveq #0,d2
        tst.w d1
        beq .done
        divu.w d1,d0
        bvs divide_in_halves
        swap d0
        move.w d0,d2
        clr.w d0
        swap d0
.done:  rts

.routine divide_by_word ( d0 d1.w -- d2 d0 )
        moveq #0,d2
        tst.w d1
        bne divide_in_halves
        rts

; Divides d2:d0 by a word that is greater than d2.
.routine divide_in_halves ( d0 d2 d1.w -- d2 d0 )
        swap d2
        swap d0
        move.w d0,d2
        divu.w d1,d2
        move.w d2,d0
        swap d0
        move.w d0,d2
        divu.w d1,d2
        move.w d2,d0
        clr.w d2
        swap d2
        rts

.routine divide_wide ( d0 d2 d1 -- d2 d0 ) speed
        tst.l d2
        beq divide
        move.l d1,d3
        beq .done
        clr.w d3
        swap d3
        beq divide_in_halves
        moveq #31,d3
.bit:   add.l d0,d0
        addx.l d2,d2
        bcs .fits
        cmp.l d1,d2
        bcs .next
.fits:  sub.l d1,d2
        addq.b #1,d0
.next:  dbra d3,.bit
.done:  rts

.routine divide_wide ( d0 d2 d1 -- d2 d0 )
        moveq #31,d3
.bit:   add.l d0,d0
        addx.l d2,d2
        bcs .fits
        cmp.l d1,d2
        bcs .next
.fits:  sub.l d1,d2
        addq.b #1,d0
.next:  dbra d3,.bit
        rts

; For a negative n, the floor of n/d is NOT (NOT n / d).
.routine divide_floored ( d0 d1 -- d2 d0 )
        tst.l d1
        bmi .minus
        tst.l d0
.signs: bge divide
        not.l d0
        bsr divide
        not.l d0
        not.l d2
        add.l d1,d2
        rts
.minus: neg.l d1
        neg.l d0                ; GE tells the true sign, even of the most negative number
        bsr .signs
        neg.l d2
        rts

.routine divide_floored_by_word ( d0 d1.w -- d2 d0 )
        tst.l d0
        bpl divide_by_word
        not.l d0
        bsr divide_by_word
        not.l d0
        not.w d2
        add.w d1,d2
        rts
