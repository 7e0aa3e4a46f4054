\ The dictionary goes on growing at run time, and PAD stays clear of it.
\ keys: "4"
\ output: "4 33 padx"
: MAIN  ALIGN HERE  KEY '0' - 0 DO I 11 * , LOOP  HERE OVER - 1 CELLS / .
   S" pad" PAD SWAP MOVE  DUP 3 CELLS + @ .  PAD 3 TYPE  'x' C,  HERE 1- C@ EMIT
   HERE - ALLOT ;
