\ Ways out of nested loops.
\ keys: "7"
\ output: "7 6 1 7 0 |0 1 |0 1 2 |0 1 2 3 |"
: FACTORS ( n -- a b )  10 2 DO  10 I DO  DUP I J * = IF DROP J I UNLOOP UNLOOP EXIT THEN  LOOP LOOP
   1 ;
: MAIN  KEY '0' -  DUP 6 * FACTORS . .  DUP FACTORS . .
   4 0 DO  10 0 DO  I J > IF LEAVE THEN  I .  DUP I = IF LEAVE THEN  LOOP  ." |"  LOOP  DROP ;
