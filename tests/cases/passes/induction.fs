\ Multiples of an index step along with it, and have their last values after the loop.
\ keys: "\x05\x14"
\ output: "140 197 100 250 "
CREATE ROW 40 CELLS ALLOT
: MAIN
  KEY  40 0 DO  DUP I + ROW I CELLS + !  LOOP DROP
  0 KEY 0 DO  ROW I CELLS + @ +  2 +LOOP .
  0 30 3 DO  I 7 * XOR  3 +LOOP .
  ROW @ 0 BEGIN  SWAP 3 + 2* 255 AND SWAP  1+ DUP 20 = UNTIL  5 * . . ;
