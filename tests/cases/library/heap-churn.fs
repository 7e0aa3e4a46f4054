\ Blocks of many sizes are allocated, resized and freed in a mixed order. None is disturbed, and
\ when all are free the heap is as empty as it began.
\ keys: "\x07"
\ output: "0 -1 "
12 CONSTANT SLOTS
CREATE BLOCKS  SLOTS CELLS ALLOT  BLOCKS SLOTS CELLS ERASE
CREATE SIZES  SLOTS ALLOT  SIZES SLOTS ERASE
VARIABLE SEED  VARIABLE SPOILED
: RANDOM ( n -- u )  SEED @ 77 * 13 + 4095 AND  DUP SEED !  4 RSHIFT SWAP MOD ;
: BLOCK ( slot -- a-addr )  CELLS BLOCKS + ;
: CHECK ( slot u -- )  0 ?DO  DUP BLOCK @ I + C@ OVER <> IF 1 SPOILED +! THEN  LOOP DROP ;
: EMPTY { slot -- }
   slot DUP SIZES + C@ CHECK  slot BLOCK @ FREE THROW  0 slot BLOCK !  0 slot SIZES + C! ;
: CHANGE { slot size -- }
   slot BLOCK @ size RESIZE THROW slot BLOCK !
   slot DUP SIZES + C@ size MIN CHECK
   size slot SIZES + C!  slot BLOCK @ size slot FILL ;
: MAIN
   KEY SEED !  UNUSED
   200 0 DO  SLOTS RANDOM  3 RANDOM IF 60 RANDOM CHANGE ELSE EMPTY THEN  LOOP
   SLOTS 0 DO I EMPTY LOOP
   SPOILED ?  UNUSED = . ;
