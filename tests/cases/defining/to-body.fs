\ >BODY of a token that is chosen at run time.
\ keys: "1"
\ output: "22 27 11 "
CREATE FIRST 11 ,  CREATE SECOND 22 ,
CREATE TOKENS ' FIRST , ' SECOND ,
: MAIN  KEY '0' - CELLS TOKENS + @ >BODY  DUP @ .  5 SWAP +!  SECOND @ .  ['] FIRST >BODY @ . ;
