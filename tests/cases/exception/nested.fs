\ A throw from within loops and the return stack, passed on by an inner handler.
\ keys: "12"
\ output: "handled 0 0 102 1 "
: INNER ( -- )  KEY '0' - >R  R@ 5 0 DO I 3 = IF DUP THROW THEN LOOP  R> 2DROP ;
: MIDDLE ( -- )  ['] INNER CATCH DUP 1 = IF DROP ." handled " ELSE 100 + THROW THEN ;
: MAIN  2 0 DO  ['] MIDDLE CATCH . I .  LOOP ;
