\ Recursion with several live values, and in tail position.
\ keys: "2"
\ output: "9 ac ab cb ac ba bc ac "
: ACKERMANN ( m n -- a )
   OVER 0= IF NIP 1+ EXIT THEN
   DUP 0= IF DROP 1- 1 RECURSE EXIT THEN
   OVER SWAP 1- RECURSE SWAP 1- SWAP RECURSE ;
: HANOI ( from to via n -- )
   DUP 0= IF 2DROP 2DROP EXIT THEN
   1- >R  2 PICK OVER 3 PICK R@ RECURSE  2 PICK EMIT OVER EMIT SPACE  SWAP ROT R> RECURSE ;
: MAIN  KEY '0' -  DUP 3 ACKERMANN .  >R 'a' 'c' 'b' R> 1+ HANOI ;
