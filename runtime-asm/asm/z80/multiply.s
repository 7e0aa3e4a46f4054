; Multiplication. Fast versions take the multiplier a byte at a time, and skip its leading zeros.

.routine multiply ( de bc -- hl ) z80n
        ld h,e
        ld e,c
        mul d,e
        ld a,e
        ld d,h
        ld e,b
        mul d,e
        add a,e
        ld d,h
        ld e,c
        mul d,e
        add a,d
        ld h,a
        ld l,e
        ret

.routine multiply ( de bc -- hl ) size
        ld a,b
        ld b,16                 ; enough rounds to shift out what HL held
.bit:   add hl,hl
        rl c
        rla
        jr nc,.next
        add hl,de
.next:  djnz .bit
        ret

.routine multiply ( de bc -- hl )
        ld a,c
        inc b
        jr z,.minus
        dec b
        jp z,multiply_byte
.long:  call multiply_byte
        ld a,b
        ld b,h
        ld c,l
        call multiply_byte
        ld a,b
        add a,l
        ld h,a
        ld l,c
        ret
.minus: dec b                   ; a small negative multiplier: negate both
        or a
        jr z,.long
        xor a
        sub e
        ld e,a
        sbc a,a
        sub d
        ld d,a
        xor a
        sub c
        jp multiply_byte

.routine multiply_byte ( de a -- hl ) z80n
        ld l,e
        ld e,a
        mul d,e
        ld h,e
        ld d,a
        ld e,l
        mul d,e
        ld l,0
        add hl,de
        ret

.routine multiply_byte ( de a -- hl )
        ld h,d
        ld l,e
        add a,a
        jr c,.bit6
        add a,a
        jr c,.bit5
        add a,a
        jr c,.bit4
        add a,a
        jr c,.bit3
        add a,a
        jr c,.bit2
        add a,a
        jr c,.bit1
        add a,a
        jr c,.bit0
        ret nz
        ld h,a
        ld l,a
        ret
.bit6:  add hl,hl
        add a,a
        jr nc,.bit5
        add hl,de
.bit5:  add hl,hl
        add a,a
        jr nc,.bit4
        add hl,de
.bit4:  add hl,hl
        add a,a
        jr nc,.bit3
        add hl,de
.bit3:  add hl,hl
        add a,a
        jr nc,.bit2
        add hl,de
.bit2:  add hl,hl
        add a,a
        jr nc,.bit1
        add hl,de
.bit1:  add hl,hl
        add a,a
        jr nc,.bit0
        add hl,de
.bit0:  add hl,hl
        add a,a
        ret nc
        add hl,de
        ret

.routine multiply_wide ( de bc -- hl de ) z80n
        ld a,c
        push de
        call multiply_wide_byte
        ld c,a
        ex (sp),hl
        ex de,hl
        ld a,b
        call multiply_wide_byte
        ld d,a
        ex (sp),hl
        ld a,h                  ; C:HL + 256 * D:(SP)
        ld e,c
        pop bc
        add a,c
        ld h,a
        ld a,e
        adc a,b
        ld e,a
        ret nc
        inc d
        ret

.routine multiply_wide ( de bc -- hl de ) size
        ld hl,0
        ld a,16
.bit:   add hl,hl
        rl e
        rl d
        jr nc,.next
        add hl,bc
        jr nc,.next
        inc de
.next:  dec a
        jr nz,.bit
        ret

.routine multiply_wide ( de bc -- hl de )
        ld a,b
        or a
        jr z,.short
        inc d
        dec d
        jr nz,.long
        ld a,e
        ld d,b
        ld e,c
        ld c,a
.short: ld a,c
        call multiply_wide_byte
        ld e,a
        ld d,0
        ret
.long:  call multiply_wide_byte
        ld b,a
        push hl
        ld a,c
        call multiply_wide_byte
        pop de
        ld c,a                  ; C:HL + 256 * B:DE
        ld a,h
        add a,e
        ld h,a
        ld a,c
        adc a,d
        ld e,a
        ld d,b
        ret nc
        inc d
        ret

.routine multiply_wide_byte ( de a -- hl a ) z80n
        ld h,d
        ld d,a
        mul d,e
        ex de,hl
        ld e,a
        mul d,e
        ld a,h
        add a,e
        ld h,a
        ld a,d
        adc a,0
        ret

; The product's top byte enters A as the multiplier leaves it.
.routine multiply_wide_byte ( de a -- hl a )
        ld h,d
        ld l,e
        add a,a
        jr c,.bit6
        add a,a
        jr c,.bit5
        add a,a
        jr c,.bit4
        add a,a
        jr c,.bit3
        add a,a
        jr c,.bit2
        add a,a
        jr c,.bit1
        add a,a
        jr c,.bit0
        add a,a
        ret c
        ld h,a
        ld l,a
        ret
.bit6:  add hl,hl
        rla
        jr nc,.bit5
        add hl,de
        adc a,0
.bit5:  add hl,hl
        rla
        jr nc,.bit4
        add hl,de
        adc a,0
.bit4:  add hl,hl
        rla
        jr nc,.bit3
        add hl,de
        adc a,0
.bit3:  add hl,hl
        rla
        jr nc,.bit2
        add hl,de
        adc a,0
.bit2:  add hl,hl
        rla
        jr nc,.bit1
        add hl,de
        adc a,0
.bit1:  add hl,hl
        rla
        jr nc,.bit0
        add hl,de
        adc a,0
.bit0:  add hl,hl
        rla
        ret nc
        add hl,de
        adc a,0
        ret
