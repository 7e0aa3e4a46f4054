\ Blocks keep their contents when they grow and when others are freed.
\ keys: "h"
\ output: "hhhhh..yyy0 0 "
: NEW ( u char -- addr )  OVER ALLOCATE THROW DUP 2SWAP FILL ;
: MAIN  5 KEY NEW  4 'x' NEW  3 'y' NEW  SWAP FREE THROW  SWAP 200 RESIZE THROW
   DUP 5 + 195 '.' FILL  DUP 7 TYPE  OVER 3 TYPE  FREE . FREE . ;
