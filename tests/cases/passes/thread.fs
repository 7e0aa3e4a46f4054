\ A branch that an earlier one has decided on one path, but not on another.
\ keys: "\x01\x07\x14"
\ output: "1 small small large "
: SMALL? ( n -- flag )  DUP 5 < IF . TRUE ELSE 10 < THEN ;
: MAIN  3 0 DO  KEY SMALL? IF ." small " ELSE ." large " THEN  LOOP ;
