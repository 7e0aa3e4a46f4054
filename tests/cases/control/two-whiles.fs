\ A loop with two exits, each with its own ending.
\ keys: "ab,cdefgh"
\ output: "ab<comma 2 cdef<full "
: FIELD ( -- )  4 BEGIN DUP WHILE KEY DUP ',' <> WHILE EMIT 1- REPEAT
   DROP ." <comma " . ELSE DROP ." <full " THEN ;
: MAIN  FIELD FIELD ;
