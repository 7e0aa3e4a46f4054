\ A table of addresses of other data.
\ keys: "201"
\ output: "two zero one "
: STRING, ( "name" -- addr )  HERE PARSE-NAME DUP C, HERE OVER ALLOT SWAP MOVE ALIGN ;
STRING, two STRING, one STRING, zero  CREATE NAMES , , ,
: MAIN  3 0 DO KEY '0' - CELLS NAMES + @ COUNT TYPE SPACE LOOP ;
