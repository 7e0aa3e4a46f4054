; Division. Each routine gives the remainder, then the quotient. A divisor of 0 gives some result.

.routine divide ( hl de -- hl bc ) size
        ld b,h
        ld c,l
        ld hl,0
        jr divide_wide

; Small quotients are common, and quickest found by subtracting.
.routine divide ( hl de -- hl bc )
        xor a
        ld b,a
        ld c,a
        sbc hl,de
        jr c,.over
        inc c
        sbc hl,de
        jr c,.over
        inc c
        sbc hl,de
        jr c,.over
        inc c
        sbc hl,de
        jr nc,.long
.over:  add hl,de
        ret
.long:  or d
        jr nz,.large
        call divide_byte
        ld bc,4
        add hl,bc
        ld b,h
        ld c,l
        ld h,d
        ld l,a
        ret
.large: ld a,l                  ; a large divisor, so the quotient is a byte
        ld l,h
        ld h,b
        ld b,8
.bit:   rla
        adc hl,hl
        sbc hl,de
        jr nc,.next
        add hl,de
.next:  djnz .bit
        rla                     ; the quotient's bits came in inverted
        cpl
        add a,4
        ld c,a
        ret

.routine divide_byte ( hl e -- a hl )
        ld a,h
        cp e
        jr c,.short
        xor a
        ld b,4
        jr divide_nibbles
.short: ld h,l                  ; the quotient is a byte
        ld l,0
        ld b,2
        jr divide_nibbles

.routine divide_wide_byte ( hl a e -- a hl )
        ld b,4
        jr divide_nibbles

; Divides A:HL by E, for B times four bits of quotient.
.routine divide_nibbles ( hl a e b -- a hl )
.bit1:  add hl,hl
        rla
        jr c,.fit1
        cp e
        jr c,.bit2
.fit1:  sub e
        inc l
.bit2:  add hl,hl
        rla
        jr c,.fit2
        cp e
        jr c,.bit3
.fit2:  sub e
        inc l
.bit3:  add hl,hl
        rla
        jr c,.fit3
        cp e
        jr c,.bit4
.fit3:  sub e
        inc l
.bit4:  add hl,hl
        rla
        jr c,.fit4
        cp e
        jr c,.next
.fit4:  sub e
        inc l
.next:  djnz .bit1
        ret

; A negative dividend is divided as its complement, and a negative divisor by negating both.
.routine divide_floored ( hl de -- hl bc )
        ld a,h
        or d
        jp p,divide
        bit 7,d
        jr z,.minus
        ex de,hl
        call .negate
        ex de,hl
        ld a,h
        cpl
        ld b,a
        call .negate
        and b                   ; negative now, and not because it was -32768
        call .signed
.negate:
        xor a
        sub l
        ld l,a
        sbc a,a
        sub h
        ld h,a
        ret
.signed:
        jp p,divide
.minus: call .negate
        dec hl
        call divide
        ex de,hl
        scf
        sbc hl,de
        ld a,b
        cpl
        ld b,a
        ld a,c
        cpl
        ld c,a
        ret

.routine divide_wide ( bc hl de -- hl bc ) size
        ld a,b
        ld b,16
.bit:   sla c
        rla
        adc hl,hl
        jr c,.fits
        sbc hl,de
        add hl,de
        jr c,.next
.fits:  or a
        sbc hl,de
        inc c
.next:  djnz .bit
        ld b,a
        ret

.routine divide_wide ( bc hl de -- hl bc )
        bit 7,d
        jr nz,.large
        xor a                   ; adding the negated divisor is quicker than subtracting
        sub e
        ld e,a
        sbc a,a
        sub d
        ld d,a
        ld a,b
        call .bit7
        ld b,a
        ld a,c
        call .bit7
        ld c,a
        ret
.bit7:  rla
        adc hl,hl
        add hl,de
        jr c,.bit6
        sbc hl,de
.bit6:  rla
        adc hl,hl
        add hl,de
        jr c,.bit5
        sbc hl,de
.bit5:  rla
        adc hl,hl
        add hl,de
        jr c,.bit4
        sbc hl,de
.bit4:  rla
        adc hl,hl
        add hl,de
        jr c,.bit3
        sbc hl,de
.bit3:  rla
        adc hl,hl
        add hl,de
        jr c,.bit2
        sbc hl,de
.bit2:  rla
        adc hl,hl
        add hl,de
        jr c,.bit1
        sbc hl,de
.bit1:  rla
        adc hl,hl
        add hl,de
        jr c,.bit0
        sbc hl,de
.bit0:  rla
        adc hl,hl
        add hl,de
        jr c,.done
        sbc hl,de
.done:  rla
        ret
.large: ld a,b                  ; the doubled remainder may need 17 bits
        ld b,16
.bit:   sla c
        rla
        adc hl,hl
        jr c,.fits
        sbc hl,de
        add hl,de
        jr c,.next
.fits:  or a
        sbc hl,de
        inc c
.next:  djnz .bit
        ld b,a
        ret
