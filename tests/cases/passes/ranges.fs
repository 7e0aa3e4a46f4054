\ The difference of two bytes may be negative, and so may one side of a comparison.
\ keys: "\x03\xc8\xc8\x03\x00\xff"
\ output: "-197 -1 0 -50 197 0 -1 49 -255 -1 0 -64 "
: MAIN  3 0 DO  KEY KEY -  DUP .  DUP 0< .  I OVER < .  4 / .  LOOP ;
