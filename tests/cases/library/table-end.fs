\ A label at the end of a table stays there, though only an equality test relates the two.
\ keys: "\x01"
\ output: "5 6 8 9 "
VARIABLE BEFORE
CREATE FIRST 4 , 5 , 6 ,  CREATE FIRST-END
VARIABLE BETWEEN
HERE CONSTANT SECOND  8 , 9 ,  HERE CONSTANT SECOND-END
VARIABLE AFTER
: SHOW ( end addr -- )  BEGIN 2DUP <> WHILE  DUP ? CELL+  REPEAT 2DROP ;
: MAIN  FIRST-END FIRST KEY CELLS + SHOW  SECOND-END SECOND SHOW ;
