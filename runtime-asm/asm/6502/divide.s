; Division. Each routine leaves the remainder in AX and the quotient where the dividend was, and
; keeps the divisor.

.routine divide ( frame+8:2 frame+10:2 -- ax frame+8:2 ) size frame=12
N = frame+8
D = frame+10
H = frame
        lda #0
        sta H
        ldy #16
.bit:   asl N
        rol N+1
        rol a
        rol H
        cmp D
        tax
        lda H
        sbc D+1
        bcc .next
        sta H
        txa
        sbc D
        tax
        inc N
.next:  txa
        dey
        bne .bit
        ldx H
        rts

.routine divide ( frame+8:2 frame+10:2 -- ax frame+8:2 ) frame=12
N = frame+8
D = frame+10
R = frame
        lda D+1
        bne .wide
        jmp divide_wide_by_byte
.wide:  lda N+1                 ; the quotient is a byte
        sta R
        ldy #0
        sty N+1
        lsr a
        lsr a
        lsr a
        cmp D+1
        bcs .long
        lda R                   ; it is below 8, so subtracting is quicker
        ldx N
        sec
.again: sta R
        stx N
        txa
        sbc D
        tax
        lda R
        sbc D+1
        iny
        bcs .again
        dey
        lda N
        ldx R
        sty N
        rts

.long:  tya
        ldy #8
        asl N
.bit:   rol R
        rol a
        cmp D+1
        bcc .next
        bne .take
        ldx R
        cpx D
        bcc .next
.take:  tax
        lda R
        sbc D
        sta R
        txa
        sbc D+1
.next:  rol N
        dey
        bne .bit
        tax
        lda R
        rts

.routine divide_by_byte ( frame+8:2 frame+10:1 -- ax frame+8:2 ) frame=11
        lda #0
        jmp divide_wide_by_byte

.routine divide_wide_by_byte ( frame+8:2 a frame+10:1 -- ax frame+8:2 ) frame=11
N = frame+8
D = frame+10
        tax
        bne .both
        ldy N+1
        cpy D
        bcs .both
        stx N+1                 ; the quotient is a byte
        tya
        bne .low
        lda N
        lsr a
        lsr a
        lsr a
        lsr a
        cmp D
        tya
        bcs .low
        lda N                   ; it is below 16, so subtracting is quicker
        dey
        sec
.again: iny
        sbc D
        bcs .again
        adc D
        sty N
        rts

.both:  ldx #8
        asl N+1
.high:  rol a
        bcs .high_take
        cmp D
        bcc .high_next
.high_take:
        sbc D
        sec
.high_next:
        rol N+1
        dex
        bne .high
.low:   ldx #8
        asl N
.bit:   rol a
        bcs .take
        cmp D
        bcc .next
.take:  sbc D
        sec
.next:  rol N
        dex
        bne .bit
        rts

.routine divide_wide ( frame+8:2 ax frame+10:2 -- ax frame+8:2 ) size frame=12
N = frame+8
D = frame+10
H = frame
        stx H
        ldy #16
.bit:   asl N
        rol N+1
        rol a
        rol H
        tax
        bcs .take
        cmp D
        lda H
        sbc D+1
        bcc .next
        txa
.take:  sbc D
        tax
        lda H
        sbc D+1
        sta H
        inc N
.next:  txa
        dey
        bne .bit
        ldx H
        rts

.routine divide_wide ( frame+8:2 ax frame+10:2 -- ax frame+8:2 ) frame=12
N = frame+8
D = frame+10
R = frame
        ldy D+1
        bne .wide
        jmp divide_wide_by_byte
.wide:  sta R                   ; the remainder is in R and A
        txa
        ldy #8
        asl N+1
.high:  rol R
        rol a
        bcs .high_take
        cmp D+1
        bcc .high_next
        bne .high_take
        ldx R
        cpx D
        bcc .high_next
.high_take:
        tax
        lda R
        sbc D
        sta R
        txa
        sbc D+1
        sec
.high_next:
        rol N+1
        dey
        bne .high
        ldy #8
        asl N
.low:   rol R
        rol a
        bcs .take
        cmp D+1
        bcc .next
        bne .take
        ldx R
        cpx D
        bcc .next
.take:  tax
        lda R
        sbc D
        sta R
        txa
        sbc D+1
        sec
.next:  rol N
        dey
        bne .low
        tax
        lda R
        rts

; For n < 0 < d, divide ~n by d: the quotient is then ~q and the remainder d + ~r.
; For d < 0, negate both operands, and afterwards the remainder. This one spoils the divisor.
.routine divide_floored ( frame+8:2 frame+10:2 -- ax frame+8:2 ) frame=12
N = frame+8
D = frame+10
        ldy D+1
        bmi .negate
        lda N+1
.sign:  bmi .below
        jmp divide

.negate:
        ldx #2
.cell:  sec
        lda #0
        sbc N,x
        sta N,x
        lda #0
        sbc N+1,x
        sta N+1,x
        dex
        dex
        beq .cell
        bvc .fits
        lda #0                  ; 32768 is not negative
.fits:  tay
        jsr .sign
        ldy #1
        sty D
        dey
        sty D+1
        beq .reflect

.below: jsr .invert
        jsr divide
        jsr .invert
.reflect:
        eor #$FF
        clc
        adc D
        tay
        txa
        eor #$FF
        adc D+1
        tax
        tya
        rts

.invert:
        tay
        lda N
        eor #$FF
        sta N
        lda N+1
        eor #$FF
        sta N+1
        tya
        rts
