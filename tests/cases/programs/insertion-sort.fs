\ Sorts sixteen keys.
\ keys: "thequickbrownfox"
\ output: "bcefhiknooqrtuwx"
CREATE LETTERS 16 ALLOT
: INSERT ( char n -- )
   BEGIN DUP WHILE 2DUP LETTERS + 1- C@ < WHILE DUP LETTERS + DUP 1- C@ SWAP C! 1- REPEAT THEN
   LETTERS + C! ;
: MAIN  16 0 DO KEY I INSERT LOOP  LETTERS 16 TYPE ;
