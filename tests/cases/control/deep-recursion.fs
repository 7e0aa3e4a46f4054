\ Recursion goes hundreds of levels deep, which is more than the 6502's own stack can hold.
\ keys: "x"
\ output: "28920 243 4054 "
\ targets: 6502 68000
: SUM ( n -- sum )  DUP 0= IF EXIT THEN  DUP 1- RECURSE 3 XOR + ;
: ACK ( m n -- a )
   OVER 0= IF  NIP 1+ EXIT  THEN
   DUP 0= IF  DROP 1- 1 RECURSE EXIT  THEN
   OVER SWAP 1- RECURSE  SWAP 1- SWAP RECURSE ;
: WIDE ( a b c n -- x )
   DUP 0= IF  DROP + + EXIT  THEN
   2OVER 2OVER 1- >R ROT 1+ R> RECURSE XOR + XOR - $FFF AND ;
: MAIN  KEY DUP 2* SUM .  2 OVER ACK .  1 2 3 3 ROLL WIDE . ;
