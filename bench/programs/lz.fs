\ lz: pack a text by LZ77 with a window of 64 bytes, and unpack it again.
\ Input: an eighth of the length of the text as a byte, then a seed byte.

: .nibble ( u -- )  15 AND  DUP 9 > IF 7 + THEN  [CHAR] 0 + EMIT ;
: .byte ( u -- )  DUP 4 RSHIFT .nibble  .nibble ;
: .hex ( u -- )  DUP 8 RSHIFT .byte  .byte  10 EMIT ;   \ the low 16 bits
: mix ( sum x -- sum' )  OVER 2* + + ;   \ may wrap: only the low 16 bits are printed
VARIABLE seed
: random ( -- u )   \ 16-bit xorshift
   seed @  DUP 7 LSHIFT XOR $FFFF AND  DUP 9 RSHIFT XOR
   DUP 8 LSHIFT XOR $FFFF AND  DUP seed ! ;

: bounds ( addr u -- limit addr )  OVER + SWAP ;

CREATE text  2048 ALLOT
CREATE packed  2048 ALLOT
CREATE unpacked  2048 ALLOT
0 VALUE /text

: syllable ( -- addr )  S" the then and sand hand, in thin " DROP  random 28 AND + ;
: compose ( -- )  text /text bounds DO  syllable I 4 CMOVE  4 +LOOP ;
: checksum ( addr u -- sum )  0 ROT ROT bounds ?DO  I C@ mix  LOOP ;

VARIABLE out
: put ( char -- )  out @ C!  1 out +! ;

\ A byte below 128 stands for itself. 128 + n, then d, repeats n bytes from d bytes back.
64 CONSTANT /window
3 CONSTANT shortest
32 CONSTANT longest

: common ( addr1 addr2 u -- n )   \ the length of the prefix that they share
   DUP >R 0 ?DO
      OVER I + C@  OVER I + C@ <> IF  2DROP I UNLOOP  R> DROP EXIT  THEN
   LOOP  2DROP R> ;
: best-match ( position -- distance length )
   /text OVER - longest MIN  0 0 {: position most distance length :}
   position /window MIN 1+  1 ?DO
      text position +  DUP I -  most common
      DUP length > IF  TO length  I TO distance  ELSE  DROP  THEN
   LOOP  distance length ;
: pack ( -- u )
   packed out !
   0 BEGIN  DUP /text <  WHILE
      DUP best-match  DUP shortest < IF
         2DROP  DUP text + C@ put  1+
      ELSE
         DUP 128 + put  SWAP put  +
      THEN
   REPEAT  DROP  out @ packed - ;

: repeat-bytes ( length distance -- )  out @ SWAP -  OVER out @ SWAP CMOVE  out +! ;
: unpack ( u -- u' )
   unpacked out !
   packed SWAP bounds BEGIN  2DUP U>  WHILE
      COUNT  DUP 128 < IF  put  ELSE  128 - >R  COUNT R> SWAP repeat-bytes  THEN
   REPEAT  2DROP  out @ unpacked - ;

: MAIN ( -- )
   KEY 8 * TO /text  KEY seed !
   compose  text /text checksum .hex
   pack  DUP .hex  packed OVER checksum .hex
   unpacked SWAP unpack checksum .hex ;
