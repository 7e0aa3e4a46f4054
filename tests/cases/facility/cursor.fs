\ The boards place the cursor with ANSI sequences.
\ targets: z80 z80n 6502 68000
\ output: "\x1b[2J\x1b[H\x1b[6;11Hx"
: MAIN  PAGE 10 5 AT-XY ." x" 30 MS ;
