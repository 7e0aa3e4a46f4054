VARIABLE CURSOR
: PLOT ( char -- )  CURSOR @ C!  1 CURSOR +! ;
: MAIN  '*' PLOT  ." done" ;
