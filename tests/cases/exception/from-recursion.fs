\ A throw unwinds a recursion.
\ keys: "6"
\ output: "-77 5 "
: DIVE ( n -- n )  DUP 0= IF -77 THROW THEN  DUP 1- RECURSE + ;
: MAIN  5 KEY '0' - ['] DIVE CATCH . DROP . ;
