; Start-up and timing on the bare board.

.routine board_start ( -- )
        ld sp,stack_top

; Waits HL milliseconds. Each round takes 4000 T-states, which is 1 ms at 4 MHz.
.routine board_wait ( hl -- )
.round: ld a,h                  ; 4
        or l                    ; 4
        ret z                   ; 5
        ld b,233                ; 7
.spin:  nop                     ; 233 * 17 - 5
        djnz .spin
        nop                     ; 4
        nop                     ; 4
        dec hl                  ; 6
        jp .round               ; 10
