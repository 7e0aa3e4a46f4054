\ Objects whose addresses are subtracted at run time keep their distance, and all between them.
\ keys: "\x00"
\ output: "0 0 0 7 "
CREATE FIRST 1 ,  VARIABLE SECOND 2 SECOND !  VARIABLE THIRD 3 THIRD !  VARIABLE LAST 7 LAST !
: MAIN  FIRST LAST OVER - KEY FILL  FIRST ? SECOND ? THIRD ? LAST ? ;
