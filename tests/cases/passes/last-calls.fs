\ A last call becomes a jump, with its arguments in order and what is added to its result.
\ keys: "\x30\x12\x09"
\ output: "6 45 "
: GCD ( a b -- n )  DUP 0= IF DROP EXIT THEN  TUCK MOD RECURSE ;
: TRIANGLE ( n -- sum )  DUP 0= IF EXIT THEN  DUP 1- RECURSE + ;
: MAIN  KEY KEY GCD .  KEY TRIANGLE . ;
