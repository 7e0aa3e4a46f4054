\ Tokens with the same stack effect, chosen at run time.
\ keys: "01230"
\ output: "11 -11 -22 22 32 "
:NONAME 10 + ;  CREATE OPERATIONS , ' NEGATE , ' 2* , ' ABS ,
: MAIN  1  5 0 DO  KEY '0' - CELLS OPERATIONS + @ EXECUTE DUP .  LOOP DROP ;
