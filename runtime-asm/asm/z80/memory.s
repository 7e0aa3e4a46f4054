; Filling and moving long runs of bytes, eight at a time. Short runs are done in line.

.routine fill ( hl bc e -- )
        ld a,c
        and 7
        jr z,.eights
.odd:   ld (hl),e
        inc hl
        dec a
        jr nz,.odd
.eights:
        ld a,c
        srl b
        rra
        srl b
        rra
        srl b
        rra
        ld c,b
        ld b,a
        inc b
        inc c
        jr .next
.eight: ld (hl),e
        inc hl
        ld (hl),e
        inc hl
        ld (hl),e
        inc hl
        ld (hl),e
        inc hl
        ld (hl),e
        inc hl
        ld (hl),e
        inc hl
        ld (hl),e
        inc hl
        ld (hl),e
        inc hl
.next:  djnz .eight
        dec c
        jr nz,.eight
        ret

.routine move_up ( hl de bc -- )
.odd:   ld a,c
        and 7
        jr z,.eights
        ldi
        jr .odd
.eights:
        ld a,b
        or c
        ret z
.eight: ldi
        ldi
        ldi
        ldi
        ldi
        ldi
        ldi
        ldi
        jp pe,.eight
        ret
