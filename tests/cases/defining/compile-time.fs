\ Words that run while others are compiled.
\ keys: "5"
\ output: "hello 125 25 42 2 1 "
: POWER, ( n -- )  1- DUP 0 ?DO POSTPONE DUP LOOP 0 ?DO ['] * COMPILE, LOOP ;
: CUBE ( n -- n' )  [ 3 POWER, ] ;
: GREETING  S" hello " POSTPONE SLITERAL POSTPONE TYPE ; IMMEDIATE
: SQUARED  S" DUP *" EVALUATE ; IMMEDIATE
: MAIN  GREETING  KEY '0' - DUP CUBE . SQUARED .  [ 6 7 * ] LITERAL .  [ 1 2 ] 2LITERAL . . ;
