\ A WHILE loop may run no times at all.
\ keys: "\x00\x03\x09"
\ output: "0 3 1 9 7 5 3 1 "
: MAIN  3 0 DO  KEY BEGIN DUP 2 > WHILE  DUP .  2 -  REPEAT .  LOOP ;
