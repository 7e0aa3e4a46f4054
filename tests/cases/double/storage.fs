\ Doubles in constants, variables and literals.
\ keys: "8"
\ output: "987649 -100000 "
123456. 2CONSTANT BIG  2VARIABLE TOTAL  1. TOTAL 2!
: MAIN  KEY '0' - 0 DO TOTAL 2@ BIG D+ TOTAL 2! LOOP  TOTAL 2@ D.  -100000. D. ;
