\ BYE leaves from any depth.
\ output: "3 2 1 0 "
: DEEP ( n -- )  DUP . ?DUP IF 1- RECURSE ." never" THEN  BYE ;
: MAIN  10 0 DO 3 DEEP LOOP ;
