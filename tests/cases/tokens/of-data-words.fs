\ The tokens of constants, variables and values.
\ output: "5 8 6 "
5 CONSTANT FIVE  VARIABLE SIX  6 SIX !  7 VALUE SEVEN
CREATE GETTERS ' FIVE , ' SEVEN ,
: MAIN  8 TO SEVEN  2 0 DO GETTERS I CELLS + @ EXECUTE . LOOP  ['] SIX EXECUTE ? ;
