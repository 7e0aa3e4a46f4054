\ Constant factors become shifts, additions and subtractions.
\ keys: "\x25"
\ output: "111 259 370 555 2072 9435 -185 "
: MAIN  KEY  DUP 3 * .  DUP 7 * .  DUP 10 * .  DUP 15 * .  DUP 56 * .  DUP 255 * .  -5 * . ;
