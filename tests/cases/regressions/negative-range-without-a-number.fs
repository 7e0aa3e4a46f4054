\ Taking one number out of a range below zero must leave the rest.
\ keys: "*"
\ output: "z-7 "
: MAIN  KEY NEGATE DUP IF DUP -1 = IF 'a' EMIT THEN THEN DROP 'z' EMIT  2 -127 -130 DO 3 - LOOP . ;
