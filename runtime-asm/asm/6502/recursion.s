; Lets recursion go deeper than the CPU's 256 bytes of stack.
;
; Before a recursive word goes deeper, it checks that half of the stack is still free. If not, the
; bytes beyond that half move to the spill area as one record, and a return address that leads to
; `.refill` takes their place. A record is those bytes and then its own length. TOP points at the
; last byte of the newest, or at a 0 if there is none. Just after a spill the stack pointer is $82.
;
; When the area is full nothing more is spilt, and the stack overflows as it would have done.

.routine spill_area ( -- ) spare=$4000

; Keeps A and Y.
.routine spill_stack ( -- ) frame=8

KEPT_A = frame
KEPT_Y = frame+1
BACK = frame+2
TOP = frame+6
        tsx
        bmi .done
        sty KEPT_Y
        ldy TOP+1
        cpy #>spill_area_end-256
        bcs .keep_y
        sta KEPT_A
        pla
        sta BACK
        pla
        sta BACK+1
        ldy #1
.pull:  pla
        sta (TOP),y
        iny
        inx
        cpx #$82
        bcc .pull
        tya
        sta (TOP),y
        clc
        adc TOP
        sta TOP
        bcc .moved
        inc TOP+1
.moved: jsr .resume

.refill:                        ; keeps A, X and Y, which hold the word's results
        sta KEPT_A
        sty KEPT_Y
        ldy #0
        lda (TOP),y
        tay
        eor #$FF
        sec
        adc TOP
        sta TOP
        bcs .first
        dec TOP+1
.first: dey
.push:  lda (TOP),y
        pha
        dey
        bne .push
.keep:  lda KEPT_A
.keep_y:
        ldy KEPT_Y
.done:  rts

.resume:
        lda BACK+1
        pha
        lda BACK
        pha
        jmp .keep

; Returns from the call that made a mark, which is TOP less the stack pointer. Each record made
; since then goes back on the stack, newest first.
.routine unwind ( ax -- ) frame=8
MARK = frame
TOP = frame+6
        sta MARK
        stx MARK+1
.next:  sec
        lda TOP
        sbc MARK
        tax
        lda TOP+1
        sbc MARK+1
        bne .refill
        cpx #$83
        bcc .done
        ldy #0
        lda (TOP),y
        bne .refill
.done:  txs
        rts

.refill:
        ldx #$84
        txs
        ldy #0
        lda (TOP),y
        tay
        eor #$FF
        sec
        adc TOP
        sta TOP
        bcs .first
        dec TOP+1
.first: dey
.push:  lda (TOP),y
        pha
        dey
        bne .push
        beq .next
