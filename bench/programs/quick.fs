\ quick: recursive quicksort of an array of cells, then binary searches in it.
\ Input: a quarter of the number of items as a byte, then a seed byte.

: .nibble ( u -- )  15 AND  DUP 9 > IF 7 + THEN  [CHAR] 0 + EMIT ;
: .byte ( u -- )  DUP 4 RSHIFT .nibble  .nibble ;
: .hex ( u -- )  DUP 8 RSHIFT .byte  .byte  10 EMIT ;   \ the low 16 bits
: mix ( sum x -- sum' )  OVER 2* + + ;   \ may wrap: only the low 16 bits are printed
VARIABLE seed
: random ( -- u )   \ 16-bit xorshift
   seed @  DUP 7 LSHIFT XOR $FFFF AND  DUP 9 RSHIFT XOR
   DUP 8 LSHIFT XOR $FFFF AND  DUP seed ! ;

: array ( n "name" -- )  CREATE CELLS ALLOT  DOES> ( i -- addr )  SWAP CELLS + ;
1024 array item
0 VALUE #items

: sample ( -- n )  random 4095 AND ;
: shuffle ( -- )  #items 0 DO  sample I item !  LOOP ;
: checksum ( -- sum )  0  #items 0 DO  I item @ mix  LOOP ;

: exchange ( addr1 addr2 -- )  OVER @ OVER @  SWAP ROT !  SWAP ! ;
: partition ( low high -- high' low' )   \ of the two parts that are left to sort
   2DUP + 2/ item @ {: low high pivot :}
   BEGIN
      BEGIN  low item @ pivot <  WHILE  low 1+ TO low  REPEAT
      BEGIN  high item @ pivot >  WHILE  high 1- TO high  REPEAT
      low high > 0= IF
         low item high item exchange  low 1+ TO low  high 1- TO high
      THEN
   low high > UNTIL  high low ;
: sort ( low high -- )
   2DUP < IF  2DUP partition  ROT RECURSE RECURSE  ELSE  2DROP  THEN ;

: position ( n -- i | -1 )
   >R  0 #items BEGIN  2DUP <  WHILE   ( low limit )
      2DUP + 2/  DUP item @ R@ = IF  NIP NIP  R> DROP EXIT  THEN
      DUP item @ R@ < IF  1+ ROT DROP SWAP  ELSE  NIP  THEN
   REPEAT  2DROP  R> DROP  -1 ;
: searches ( -- sum )  0  #items 0 DO  sample position mix  LOOP ;

: MAIN ( -- )
   KEY 4 * TO #items  KEY seed !
   shuffle  0 #items 1- sort  checksum .hex  searches .hex ;
