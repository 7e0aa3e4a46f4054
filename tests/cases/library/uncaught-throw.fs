\ A THROW that nothing catches prints its code, whatever was caught before it.
\ keys: "\x2A"
\ output: "-2 exception -42\n"
\ status: 1
: REFUSE  TRUE ABORT" unseen" ;
: MAIN  ['] REFUSE CATCH .  KEY NEGATE THROW ." not reached" ;
