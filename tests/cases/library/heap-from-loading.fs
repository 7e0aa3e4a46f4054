\ A list that was allocated while loading can be read, resized and freed at run time.
\ keys: "\x05"
\ output: "3 0 2 0 1 5 0 "
VARIABLE HEAD
: PUSH ( n -- )  2 CELLS ALLOCATE THROW  TUCK CELL+ !  HEAD @ OVER !  HEAD ! ;
: POP ( -- )  HEAD @  DUP @ HEAD !  DUP CELL+ ?  FREE . ;
1 PUSH 2 PUSH 3 PUSH
: MAIN
   POP POP
   HEAD @ 20 CELLS RESIZE THROW  KEY OVER 19 CELLS + !
   DUP CELL+ ?  DUP 19 CELLS + ?  FREE . ;
