\ A load is not put off past a store that may change what it reads.
\ keys: "\x01\x01\x07\x00\x01\x07"
\ output: "17 12 11 "
CREATE PAIR 11 C, 22 C,
: MAIN  2 0 DO  KEY KEY KEY >R  SWAP PAIR + C@  I ROT PAIR + C!  R> XOR .  LOOP  PAIR C@ . ;
