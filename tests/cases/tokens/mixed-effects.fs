\ Tokens with different stack effects make a small calculator.
\ keys: "0012304"
\ output: "2 98 7 "
: SEVEN 7 ;
CREATE OPERATIONS ' SEVEN , ' * , ' DUP , ' + , ' SWAP ,
: MAIN  7 0 DO  KEY '0' - CELLS OPERATIONS + @ EXECUTE  LOOP  DEPTH . . . ;
