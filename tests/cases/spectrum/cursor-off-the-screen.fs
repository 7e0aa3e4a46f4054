\ The ROM would raise a BASIC report here, so the cursor goes to the nearest place instead.
\ targets: zx48 next
\ output: "\x1b[22;32Ha\x1b[6;1Hb\x1b[1;4Hc"
: MAIN  40 30 AT-XY ." a"  -1 5 AT-XY ." b"  3 -300 AT-XY ." c" ;
