\ maze: breadth-first search through random walls, and the way back from the farthest square.
\ Input: the number of mazes as a byte, then a seed byte.

: .nibble ( u -- )  15 AND  DUP 9 > IF 7 + THEN  [CHAR] 0 + EMIT ;
: .byte ( u -- )  DUP 4 RSHIFT .nibble  .nibble ;
: .hex ( u -- )  DUP 8 RSHIFT .byte  .byte  10 EMIT ;   \ the low 16 bits
: mix ( sum x -- sum' )  OVER 2* + + ;   \ may wrap: only the low 16 bits are printed
VARIABLE seed
: random ( -- u )   \ 16-bit xorshift
   seed @  DUP 7 LSHIFT XOR $FFFF AND  DUP 9 RSHIFT XOR
   DUP 8 LSHIFT XOR $FFFF AND  DUP seed ! ;

40 CONSTANT width
25 CONSTANT height
width height * CONSTANT #squares
: square ( x y -- square )  width * + ;
width 2/ height 2/ square CONSTANT centre

: bytes ( n "name" -- )  CREATE ALLOT  DOES> ( i -- addr )  + ;
: table ( "name" -- )  CREATE  DOES> ( i -- x )  SWAP CELLS + @ ;
#squares bytes grid   \ a wall, unseen, or the number of steps from the centre
255 CONSTANT wall
254 CONSTANT unseen
table direction  1 ,  width ,  -1 ,  width NEGATE ,

: build ( -- )
   0 grid #squares wall FILL
   height 1- 1 DO  width 1- 1 DO
      random 3 AND IF  unseen I J square grid C!  THEN
   LOOP LOOP ;

CREATE queue  #squares CELLS ALLOT
VARIABLE head
VARIABLE tail
: enqueue ( square -- )  tail @ !  1 CELLS tail +! ;
: dequeue ( -- square )  head @ @  1 CELLS head +! ;
: empty? ( -- flag )  head @ tail @ = ;

: reach ( steps square -- )  TUCK grid C!  enqueue ;
: spread ( square -- )
   DUP grid C@ 1+  SWAP  4 0 DO   ( steps square )
      2DUP I direction +  DUP grid C@ unseen = IF  reach  ELSE  2DROP  THEN
   LOOP  2DROP ;
: flood ( -- square )   \ the last to be reached
   queue head !  queue tail !  0 centre reach
   BEGIN  dequeue  DUP spread  empty? 0=  WHILE  DROP  REPEAT ;

: nearer ( square -- square' )
   4 0 DO
      DUP I direction +  OVER grid C@ 1-  OVER grid C@ = IF  NIP LEAVE  THEN  DROP
   LOOP ;
: retrace ( sum square -- sum' )
   BEGIN  DUP grid C@  WHILE  TUCK mix  SWAP nearer  REPEAT  DROP ;

: MAIN ( -- )
   KEY  KEY seed !
   0 SWAP 0 DO  build flood  DUP grid C@ .hex  retrace  LOOP  .hex ;
