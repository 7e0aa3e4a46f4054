\ A loop that grows the stack, and one that empties it.
\ keys: "z"
\ output: "12200 122 77 "
: DIGITS ( u -- 0 char... )  0 SWAP BEGIN 10 /MOD SWAP '0' + SWAP ?DUP 0= UNTIL ;
: EMITS ( 0 char... -- )  BEGIN ?DUP WHILE EMIT REPEAT SPACE ;
: MAIN  77 KEY DUP 100 * DIGITS EMITS DIGITS EMITS . ;
