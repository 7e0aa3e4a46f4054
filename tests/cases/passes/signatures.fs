\ An input is constant only if every call agrees, and an output only if every return does.
\ keys: "\x03\x02\x00\x01"
\ output: "11 11 11 1 2 3 21 21 1 2 7 7 8 "
: WALK ( step same n -- )
  DUP IF  >R 2DUP + . R@ 1- 2 PICK 2 PICK ROT RECURSE R> .  ELSE DROP THEN  2DROP ;
: SIGN-OF ( n -- n' )  DUP 0= IF DROP 7 EXIT THEN  1- RECURSE .  8 ;
: MAIN  10 1 KEY WALK  20 1 KEY WALK  KEY SIGN-OF .  KEY SIGN-OF . ;
