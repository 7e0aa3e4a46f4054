\ An inlined word hands back all its results in order, from each of its exits.
\ keys: "\x03\x09\x09\x03"
\ output: "0 9 3 1 9 3 "
: ORDER ( a b -- low high swapped )  2DUP > IF SWAP 1 EXIT THEN  0 ;
: MAIN  2 0 DO  KEY KEY ORDER . . .  LOOP ;
