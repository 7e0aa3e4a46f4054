\ Counts on either side of what a byte holds.
\ keys: "0"
\ output: "0 1 255 256 257 32640 256 "
: ROUNDS ( n -- n )  0 SWAP 0 ?DO 1+ LOOP ;
: MAIN  KEY '0' - >R  R@ ROUNDS .  R@ 1+ ROUNDS .  R@ 255 + ROUNDS .  R@ 256 + ROUNDS .
   R> 257 + ROUNDS .  0 256 0 DO I + LOOP .  0 0 255 DO 1+ -1 +LOOP . ;
