\ The most negative step has no positive counterpart.
\ keys: "\x41\x41"
\ output: "1 0 67 "
-1 1 RSHIFT INVERT CONSTANT LEAST
: MAIN
  0 KEY DUP DO  1+  LEAST +LOOP .
  KEY 0 BEGIN  SWAP 1+ SWAP  LEAST +  DUP 0= UNTIL . . ;
