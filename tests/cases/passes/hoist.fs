\ A load from a fixed address stays in a loop that may store there.
\ keys: "\x02\x05\x01\x00\x03\x09\x04"
\ output: "27 0 1 3 "
CREATE ROW 1 C, 2 C, 3 C, 4 C, 5 C, 6 C, 7 C, 8 C,
: MAIN
  KEY ROW +  0 KEY 0 DO  OVER C@ +  DUP ROW I + C!  LOOP  . DROP
  KEY KEY  KEY 0 DO  DUP 0= IF LEAVE THEN  2DUP / ROW C!  LOOP  . .  ROW C@ . ;
