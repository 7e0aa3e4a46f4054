\ A table that loading computed, and one that the program then overwrites.
\ keys: "9"
\ output: "81 80 100 "
: SQUARES, ( n -- )  0 DO I I * , LOOP ;
CREATE FIXED 20 SQUARES,  CREATE CHANGING 20 SQUARES,
: MAIN  KEY '0' - CELLS  DUP FIXED + ?  -1 OVER CHANGING + +!  DUP CHANGING + ?
   CHANGING + CELL+ ? ;
