\ A loop with two entries, which no nesting of structures can express.
\ keys: "34"
\ output: "zig zag zig zag \n"
\ output: "zag zig zag zig zag "
: ZIGZAG ( n -- )
   DUP 1 AND IF  BEGIN ." zig " 1- [ 1 CS-ROLL ] THEN ." zag " 1- DUP 0< UNTIL DROP ;
: MAIN  KEY '0' - ZIGZAG CR  KEY '0' - ZIGZAG ;
