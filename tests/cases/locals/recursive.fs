\ Each level of a recursion has its own locals.
\ keys: "9"
\ output: "34 "
: FIB { n -- n' }  n 2 < IF n EXIT THEN  n 1- RECURSE { a }  n 2 - RECURSE a + ;
: MAIN  KEY '0' - FIB . ;
