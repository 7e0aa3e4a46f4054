\ A comparison is made in signed bytes only if both of its sides fit one.
\ keys: "\x0a\xc8\x28\x03\x3f\x80"
\ output: "-1 0 0 -1 -1 0 "
: MAIN  3 0 DO  KEY 63 AND 32 -  KEY  2DUP < .  > .  LOOP ;
