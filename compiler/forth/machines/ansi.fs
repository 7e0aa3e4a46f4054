\ Cursor control for a console that is an ANSI terminal.

: (ANSI-EMIT) ( char -- )  HOSTED? IF HOST-EMIT ELSE (EMIT) THEN ;
: (ANSI-START) ( -- )  27 (ANSI-EMIT) '[' (ANSI-EMIT) ;
: (ANSI-NUMBER) ( u -- )  10 U/MOD  DUP IF RECURSE ELSE DROP THEN  '0' + (ANSI-EMIT) ;

: (AT-XY) ( x y -- )
   (ANSI-START)  1+ (ANSI-NUMBER) ';' (ANSI-EMIT)  1+ (ANSI-NUMBER) 'H' (ANSI-EMIT) ;
: (PAGE) ( -- )  (ANSI-START) '2' (ANSI-EMIT) 'J' (ANSI-EMIT)  (ANSI-START) 'H' (ANSI-EMIT) ;
