\ A +LOOP whose step does not divide its distance, upwards and downwards.
\ keys: "\x07"
\ output: "7 10 13 16 17 14 11 8 9 6 3 0 0 3 6 "
: MAIN
  KEY  10 0 DO  DUP I + .  3 +LOOP  0 10 DO  DUP I + .  -3 +LOOP  0 9 DO  I .  -3 +LOOP
  15 AND 1+ 0 DO  I .  3 +LOOP ;
