\ Comparisons at their bounds, and a constant that is scaled with the sum that it is in.
\ keys: "\x04\x05\x06"
\ output: "0 0 -1 28 20 0 0 0 32 30 -1 -1 0 36 40 "
: MAIN  3 0 DO  KEY  DUP 5 > .  DUP 5 U> .  DUP 5 < .  DUP 3 + 4 * .  2 - 10 * .  LOOP ;
