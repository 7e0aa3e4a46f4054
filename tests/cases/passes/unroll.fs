\ A busy inner loop of a few rounds is written out in full.
\ keys: "\x07\xc8"
\ output: "313 "
: MAIN  KEY  KEY 0 DO  100 0 DO  4 0 DO  DUP 2/ + I + 1023 AND  LOOP  J XOR  LOOP  LOOP . ;
