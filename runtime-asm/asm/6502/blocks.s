; Filling and moving memory, for counts that are not known until the program runs.

.routine fill ( frame+8:2 ax y -- ) size frame=10
TO = frame+8
REST = frame
        sta REST
        tya
        ldy #0
        inx
.test:  cpy REST
        bne .store
        dex
        beq .done
.store: sta (TO),y
        iny
        bne .test
        inc TO+1
        bne .test
.done:  rts

.routine fill ( frame+8:2 ax y -- ) frame=10
TO = frame+8
REST = frame
        sta REST
        tya
        cpx #0
        beq .rest
        ldy #0
.page:  sta (TO),y
        iny
        sta (TO),y
        iny
        sta (TO),y
        iny
        sta (TO),y
        iny
        bne .page
        inc TO+1
        dex
        bne .page
.rest:  ldy REST
        beq .done
.byte:  dey
        sta (TO),y
        bne .byte
.done:  rts

.routine move_up ( frame+8:2 frame+10:2 ax -- ) size frame=12
FROM = frame+8
TO = frame+10
REST = frame
        sta REST
        ldy #0
        inx
.test:  cpy REST
        bne .move
        dex
        beq .done
.move:  lda (FROM),y
        sta (TO),y
        iny
        bne .test
        inc FROM+1
        inc TO+1
        bne .test
.done:  rts

.routine move_up ( frame+8:2 frame+10:2 ax -- ) frame=12
FROM = frame+8
TO = frame+10
REST = frame
        sta REST
        ldy #0
        txa
        beq .rest
.page:  lda (FROM),y
        sta (TO),y
        iny
        lda (FROM),y
        sta (TO),y
        iny
        bne .page
        inc FROM+1
        inc TO+1
        dex
        bne .page
.rest:  ldx REST
        beq .done
.byte:  lda (FROM),y
        sta (TO),y
        iny
        dex
        bne .byte
.done:  rts

.routine move_down ( frame+8:2 frame+10:2 ax -- ) frame=12
FROM = frame+8
TO = frame+10
        tay
        txa
        clc
        adc FROM+1
        sta FROM+1
        txa
        clc
        adc TO+1
        sta TO+1
        inx
        tya
        beq .page
.byte:  dey
        lda (FROM),y
        sta (TO),y
        tya
        bne .byte
.page:  dec FROM+1
        dec TO+1
        dex
        bne .byte
        rts
