\ A cell that holds either a token or zero.
\ keys: "01"
\ output: "none ring "
VARIABLE HOOK  0 HOOK !
: RING ." ring " ;
: CALL-HOOK ( -- )  HOOK @ ?DUP IF EXECUTE ELSE ." none " THEN ;
: MAIN  2 0 DO  KEY '1' = ['] RING AND HOOK !  CALL-HOOK  LOOP ;
