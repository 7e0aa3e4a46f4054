\ Calls, with a value that lives across one.
: FIB ( n -- n' )  DUP 2 < IF EXIT THEN  DUP 1- RECURSE  SWAP 2 - RECURSE + ;
: MAIN  KEY FIB  DUP EMIT 8 RSHIFT EMIT ;
