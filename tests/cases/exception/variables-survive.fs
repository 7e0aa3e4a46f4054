\ What was stored before a throw stays stored.
\ keys: "5"
\ output: "-1 5 "
VARIABLE PROGRESS
: WORK ( n -- )  10 0 DO  I PROGRESS !  DUP I = THROW  LOOP DROP ;
: MAIN  KEY '0' - ['] WORK CATCH . DROP  PROGRESS ? ;
