\ Each machine's own way to place the cursor comes out as the same ANSI sequences.
\ output: "\x1b[2J\x1b[H\x1b[6;11Hx"
: MAIN  PAGE 10 5 AT-XY ." x" 30 MS ;
