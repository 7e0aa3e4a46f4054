\ A variable that a loop also reads through a pointer must stay in memory.
\ keys: "\x00\x05\x01\x05"
\ output: "50 10 "
CREATE PAIR 1 , 2 ,
: MAIN  2 0 DO  KEY CELLS PAIR +  0 KEY 0 DO  3 PAIR +!  OVER @ +  LOOP  . DROP  LOOP ;
