\ A loop that grows the return stack.
\ keys: "4"
\ output: "10 20 30 40 "
: REVERSED ( n -- )  DUP BEGIN ?DUP WHILE DUP 10 * >R 1- REPEAT  BEGIN ?DUP WHILE R> . 1- REPEAT ;
: MAIN  KEY '0' - REVERSED ;
