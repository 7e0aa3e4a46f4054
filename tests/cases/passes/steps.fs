\ A loop that tests its index before it steps it.
\ keys: "\x05\x03"
\ output: "0 1 2 3 4 5 6 5 3 2 1 0 -1 "
: MAIN
  KEY 0 BEGIN  DUP .  2DUP = >R 1+ R> UNTIL . .  KEY BEGIN  DUP .  DUP 1- SWAP 0= UNTIL . ;
