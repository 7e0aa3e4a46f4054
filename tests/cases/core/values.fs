\ Values keep what loading left in them.
\ keys: "9"
\ output: "10 37 2 1 "
5 VALUE SPEED   SPEED 2* TO SPEED   3 CONSTANT STEP   1 2 2CONSTANT BOTH
: FASTER ( -- )  SPEED STEP + TO SPEED ;
: MAIN  SPEED .  KEY '0' - 0 DO FASTER LOOP  SPEED .  BOTH . . ;
