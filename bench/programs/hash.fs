\ hash: count made-up words in a hash table of counted strings, with linear probing.
\ Input: an eighth of the number of words as a byte, then a seed byte.

: .nibble ( u -- )  15 AND  DUP 9 > IF 7 + THEN  [CHAR] 0 + EMIT ;
: .byte ( u -- )  DUP 4 RSHIFT .nibble  .nibble ;
: .hex ( u -- )  DUP 8 RSHIFT .byte  .byte  10 EMIT ;   \ the low 16 bits
: mix ( sum x -- sum' )  OVER 2* + + ;   \ may wrap: only the low 16 bits are printed
VARIABLE seed
: random ( -- u )   \ 16-bit xorshift
   seed @  DUP 7 LSHIFT XOR $FFFF AND  DUP 9 RSHIFT XOR
   DUP 8 LSHIFT XOR $FFFF AND  DUP seed ! ;

: bounds ( addr u -- limit addr )  OVER + SWAP ;

509 CONSTANT #slots   \ a prime, and more than the 336 words that can occur
CREATE names  #slots CELLS ALLOT   \ each is 0 or a counted string
CREATE counts  #slots CELLS ALLOT
CREATE heap  2048 ALLOT
0 VALUE heap-top
VARIABLE probes

: name ( slot -- addr )  CELLS names + ;
: uses ( slot -- addr )  CELLS counts + ;
: clear ( -- )  names #slots CELLS ERASE  heap TO heap-top  0 probes ! ;

: hash ( addr u -- slot )  0 ROT ROT bounds ?DO  31 * I C@ +  LOOP  $7FFF AND #slots MOD ;
: next-slot ( slot -- slot' )  1+  DUP #slots = IF DROP 0 THEN ;
: slot-for ( addr u -- slot )   \ that holds the string, or else is free
   2DUP hash {: addr u slot :}
   BEGIN  1 probes +!  slot name @  WHILE
      slot name @ COUNT addr u COMPARE  WHILE
      slot next-slot TO slot
   REPEAT THEN  slot ;
: keep ( addr u -- c-addr )
   heap-top >R  DUP R@ C!  TUCK R@ CHAR+ SWAP MOVE  CHAR+ R@ + TO heap-top  R> ;
: tally ( addr u -- )
   2DUP slot-for >R
   R@ name @ IF  2DROP  1 R> uses +!  ELSE  keep R@ name !  1 R> uses !  THEN ;

CREATE spelling  4 ALLOT
: letter ( -- char )  S" east" DROP  random 3 AND + C@ ;
: invent ( -- addr u )
   spelling  random 3 AND 2 + 4 MIN  2DUP bounds DO  letter I C!  LOOP ;

: checksum ( -- sum )
   0  #slots 0 DO  I name @ IF  I mix  I uses @ mix  THEN  LOOP ;

: MAIN ( -- )
   KEY 8 *  KEY seed !  clear
   0 DO  invent tally  LOOP
   checksum .hex  probes @ .hex  heap-top heap - .hex ;
