; Multiplication. The second operand is the multiplier: the fewer bits it has, the sooner it ends.

.routine multiply ( frame+8:2 ax -- xa ) size frame=10
N = frame+8
M = frame
        sta M
        stx M+1
        ldy #16                 ; sixteen shifts push out whatever X and A start with
.bit:   pha
        txa
        asl a
        tax
        pla
        rol a
        asl M
        rol M+1
        bcc .next
        clc
        pha
        txa
        adc N
        tax
        pla
        adc N+1
.next:  dey
        bne .bit
        rts

.routine multiply ( frame+8:2 ax -- xa ) frame=10
N = frame+8
M = frame
T = frame+2
        cpx #$FF
        beq .negative
        sta M
        txa
        bne .wide
        tay
.enter: lsr M                   ; the product is in X and Y
        bcc .zero
.add:   clc
        txa
        adc N
        tax
        tya
        adc N+1
        tay
.shift: asl N
        rol N+1
        lsr M
        bcs .add
.zero:  bne .shift
        tya
        rts

.negative:                      ; n * m = -n * ~m - n, and ~m is a byte
        eor #$FF
        sta M
        lda #0
        sbc N
        sta N
        tax
        lda #0
        sbc N+1
        sta N+1
        tay
        jmp .enter

.wide:  ldx #0
        ldy N+1
        beq .swap
        sta M+1                 ; the high byte of m adds only to the high byte of the product
        lda N
        sta T
        txa
        beq .test
.high:  clc
        adc T
.twice: asl T
.test:  lsr M+1
        bcs .high
        bne .twice
        tay
        bcc .enter

.swap:  sta N+1
        lda N
        ldy M
        sta M
        sty N
        ldy #0
        beq .enter

.routine multiply_by_byte ( frame+8:2 a -- xa ) frame=10
N = frame+8
M = frame
        ldx #0
        ldy #0
        lsr a
        sta M
        bcc .zero
.add:   clc
        txa
        adc N
        tax
        tya
        adc N+1
        tay
.shift: asl N
        rol N+1
        lsr M
        bcs .add
.zero:  bne .shift
        tya
        rts

.routine multiply_bytes ( frame+8:1 a -- xa ) frame=9
N = frame+8
M = frame
        lsr a
        sta M
        lda #0
        ldx #4
.pair:  bcc .first
        clc
        adc N
.first: ror a
        ror M
        bcc .second
        clc
        adc N
.second:
        ror a
        ror M
        dex
        bne .pair
        ldx M
        rts

.routine multiply_low ( frame+8:1 a -- a ) frame=9
N = frame+8
M = frame
        sta M
        lda #0
        beq .test
.add:   clc
        adc N
.shift: asl N
.test:  lsr M
        bcs .add
        bne .shift
        rts

.routine multiply_wide ( frame+8:2 ax -- frame+10:2 xa ) size frame=12
N = frame+8
M = frame+10
        sta M
        stx M+1
        lda #0
        tax
        ldy #17
        clc
.bit:   ror a
        pha
        txa
        ror a
        tax
        pla
        ror M+1
        ror M
        bcc .next
        clc
        pha
        txa
        adc N
        tax
        pla
        adc N+1
.next:  dey
        bne .bit
        rts

; The product's low cell shifts into M as the multiplier shifts out; its high cell is in L and A.
.routine multiply_wide ( frame+8:2 ax -- frame+10:2 xa ) frame=12
N = frame+8
M = frame+10
L = frame
        lsr a
        sta M
        stx M+1
        lda #0
        sta L
        ldx #8
.low:   bcc .low_next
        clc
        tay
        lda L
        adc N
        sta L
        tya
        adc N+1
.low_next:
        ror a
        ror L
        ror M
        dex
        bne .low
        ldx M+1
        beq .short
        ldx #8
        lsr M+1
.high:  bcc .high_next
        clc
        tay
        lda L
        adc N
        sta L
        tya
        adc N+1
.high_next:
        ror a
        ror L
        ror M+1
        dex
        bne .high
        ldx L
        rts
.short: tax
        lda L
        sta M+1
        lda #0
        rts
