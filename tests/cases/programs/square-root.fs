\ An integer square root, bit by bit.
\ keys: "e"
\ output: "10 101 100 0 255 "
: SQRT ( u -- root )
   0 $4000 BEGIN ?DUP WHILE
      >R 2DUP R@ + U< IF 2/ ELSE TUCK R@ + - SWAP 2/ R@ + THEN  R> 2 RSHIFT
   REPEAT NIP ;
: MAIN  KEY DUP SQRT .  DUP DUP * DUP SQRT . 1- SQRT .  DROP 0 SQRT . 65535 SQRT . ;
