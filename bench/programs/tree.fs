\ tree: count keys in a binary search tree of records, walk it in order, and measure its height.
\ Input: an eighth of the number of keys as a byte, then a seed byte.

: .nibble ( u -- )  15 AND  DUP 9 > IF 7 + THEN  [CHAR] 0 + EMIT ;
: .byte ( u -- )  DUP 4 RSHIFT .nibble  .nibble ;
: .hex ( u -- )  DUP 8 RSHIFT .byte  .byte  10 EMIT ;   \ the low 16 bits
: mix ( sum x -- sum' )  OVER 2* + + ;   \ may wrap: only the low 16 bits are printed
VARIABLE seed
: random ( -- u )   \ 16-bit xorshift
   seed @  DUP 7 LSHIFT XOR $FFFF AND  DUP 9 RSHIFT XOR
   DUP 8 LSHIFT XOR $FFFF AND  DUP seed ! ;

BEGIN-STRUCTURE /node
   FIELD: .left
   FIELD: .right
   FIELD: .key
   FIELD: .count
END-STRUCTURE

512 CONSTANT #keys
CREATE pool  #keys /node * ALLOT
VARIABLE unused-node
VARIABLE root

: new-node ( key -- node )
   unused-node @  /node unused-node +!
   TUCK .key !  0 OVER .left !  0 OVER .right !  0 OVER .count ! ;
: place ( key -- link )   \ the cell that points, or would point, to the key's node
   root BEGIN  DUP @  WHILE
      2DUP @ .key @ <>  WHILE
      @  2DUP .key @ < IF .left ELSE .right THEN
   REPEAT THEN  NIP ;
: tally ( key -- )
   DUP place  DUP @ IF  NIP  ELSE  SWAP new-node OVER !  THEN
   1 SWAP @ .count +! ;

DEFER visit ( sum node -- sum' )
: walk ( sum node -- sum' )
   BEGIN  ?DUP  WHILE  >R  R@ .left @ RECURSE  R@ visit  R> .right @  REPEAT ;
: mix-entry ( sum node -- sum' )  TUCK .key @ mix  SWAP .count @ mix ;
: count-leaf ( n node -- n' )  DUP .left @  SWAP .right @ OR  0= IF 1+ THEN ;

: height ( node -- n )
   DUP IF  DUP .left @ RECURSE  SWAP .right @ RECURSE  MAX 1+  THEN ;

: MAIN ( -- )
   KEY 8 *  KEY seed !  pool unused-node !  0 root !
   0 DO  random #keys 1- AND tally  LOOP
   ['] mix-entry IS visit  0 root @ walk .hex
   ['] count-leaf IS visit  0 root @ walk .hex
   root @ height .hex ;
