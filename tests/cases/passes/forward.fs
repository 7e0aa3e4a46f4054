\ A store through a pointer may change what was just stored by name.
\ keys: "\x00\x05\x01\x06"
\ output: "99 6 "
CREATE PAIR 2 CELLS ALLOT
: MAIN  2 0 DO  KEY CELLS PAIR +  KEY PAIR !  99 SWAP !  PAIR @ .  LOOP ;
