\ Two words that call each other through a deferred word.
\ keys: "7"
\ output: "0 -1 -1 "
DEFER ODD?
: EVEN? ( n -- flag )  DUP IF 1- ODD? ELSE 0= THEN ;
:NONAME ( n -- flag )  DUP IF 1- EVEN? THEN ; IS ODD?
: MAIN  KEY '0' -  DUP EVEN? .  DUP ODD? .  1+ EVEN? . ;
