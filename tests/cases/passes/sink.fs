\ A load that only one arm needs does not move past a store to the same place.
\ keys: "\x01\x01\x00\x00"
\ output: "22 1 0 "
CREATE PAIR 11 , 22 ,
: MAIN  2 0 DO  KEY CELLS PAIR +  DUP @  I ROT !  KEY IF . ELSE DROP THEN  LOOP  PAIR 2@ . . ;
