\ A body is repeated only as often as divides the number of rounds.
\ keys: "\x03"
\ output: "986 727 314 "
: MAIN
  KEY  1000 0 DO  DUP 2/ XOR 5 + 1023 AND  LOOP DUP .
  1002 0 DO  I + 1023 AND  LOOP DUP .
  1001 0 DO  I XOR 3 + 1023 AND  LOOP . ;
