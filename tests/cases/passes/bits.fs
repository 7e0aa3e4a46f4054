\ An OR stays if the bits that it sets could carry into those that are used.
\ keys: "\x0d\x00\x0c\x00"
\ output: "16 0 "
: MAIN  2 0 DO  KEY KEY 3 OR + 16 AND .  LOOP ;
