; Filling and moving memory, sixteen bytes a round. A build for size has byte loops in line instead.

.routine fill ( a0 d1 d0.b -- )
        moveq #16,d2
        cmp.l d2,d1
        bls .rest
        move.w a0,d2
        lsr.b #1,d2
        bcc .even
        move.b d0,(a0)+
        subq.l #1,d1
.even:  move.b d0,d2
        lsl.w #8,d0
        move.b d2,d0
        move.w d0,d2
        swap d0
        move.w d2,d0
        moveq #16,d2
        sub.l d2,d1
.block: move.l d0,(a0)+
        move.l d0,(a0)+
        move.l d0,(a0)+
        move.l d0,(a0)+
        sub.l d2,d1
        bcc .block
        add.w d2,d1
        bra .rest
.byte:  move.b d0,(a0)+
.rest:  dbra d1,.byte
        rts

; Longs serve where the two ends are an even distance apart, unless that is 2: a long would then
; read bytes that it should have written first.
.routine move_up ( a0 a1 d0 -- )
        moveq #16,d1
        cmp.l d1,d0
        bls .rest
        move.l a1,d2
        sub.l a0,d2
        ror.l #1,d2
        subq.l #1,d2
        ble .rest
        move.w a0,d2
        lsr.b #1,d2
        bcc .even
        move.b (a0)+,(a1)+
        subq.l #1,d0
.even:  sub.l d1,d0
.block: move.l (a0)+,(a1)+
        move.l (a0)+,(a1)+
        move.l (a0)+,(a1)+
        move.l (a0)+,(a1)+
        sub.l d1,d0
        bcc .block
        add.l d1,d0
        bra .rest
.byte:  move.b (a0)+,(a1)+
.rest:  dbra d0,.byte
        clr.w d0
        subq.l #1,d0
        bcc .byte
        rts

.routine move_down ( a0 a1 d0 -- )
        adda.l d0,a0
        adda.l d0,a1
        moveq #16,d1
        cmp.l d1,d0
        bls .rest
        move.l a0,d2
        sub.l a1,d2
        ror.l #1,d2
        subq.l #1,d2
        ble .rest
        move.w a0,d2
        lsr.b #1,d2
        bcc .even
        move.b -(a0),-(a1)
        subq.l #1,d0
.even:  sub.l d1,d0
.block: move.l -(a0),-(a1)
        move.l -(a0),-(a1)
        move.l -(a0),-(a1)
        move.l -(a0),-(a1)
        sub.l d1,d0
        bcc .block
        add.l d1,d0
        bra .rest
.byte:  move.b -(a0),-(a1)
.rest:  dbra d0,.byte
        clr.w d0
        subq.l #1,d0
        bcc .byte
        rts
