\ The bare Z80 board: a console on ports 1 and 2, and port 0 to end the run.

: (EMIT) ( char -- )  1 PC! ;
: (KEY) ( -- char )  1 PC@ ;
: (KEY?) ( -- flag )  2 PC@ 0<> ;
: (CR) ( -- )  10 (EMIT) ;
: (HALT) ( status -- )  0 PC!  BEGIN AGAIN ;

ROUTINE: (MS) board_wait ( u -- )
