\ Cells, pairs and characters in data space.
\ keys: "q"
\ output: "118 7 113 7 113 226 aqc"
VARIABLE ONE  2VARIABLE TWO  CREATE THREE 3 CELLS ALLOT  CREATE CHARS3 'a' C, 'b' C, 'c' C,
: MAIN  KEY  DUP ONE !  5 ONE +!  ONE ?  DUP 7 TWO 2!  TWO @ .  TWO CELL+ @ .  TWO 2@ . .
   3 0 DO  DUP I * THREE I CELLS + !  LOOP  THREE 2 CELLS + @ .
   256 + CHARS3 CHAR+ C!  CHARS3 3 TYPE ;
