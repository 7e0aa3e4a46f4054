: SQUARE ( n -- n*n )  DUP * ;
: MAIN  3 SQAURE . ;
