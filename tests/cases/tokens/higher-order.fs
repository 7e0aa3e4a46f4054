\ Words that take tokens, one of which executes another.
\ keys: "3"
\ output: "17 60 3 1 4 1 5 5 9 "
CREATE NUMBERS 3 , 1 , 4 , 1 , 5 ,
: FOLD ( x xt -- x' )  5 0 DO  SWAP NUMBERS I CELLS + @ 2 PICK EXECUTE SWAP  LOOP DROP ;
: EACH ( xt -- )  5 0 DO  NUMBERS I CELLS + @ OVER EXECUTE  LOOP DROP ;
: MAIN  KEY '0' - ['] + FOLD .  1 ['] * FOLD .  ['] . EACH  0 ['] MAX ['] FOLD EXECUTE .
   9 ['] . ['] EXECUTE EXECUTE ;
