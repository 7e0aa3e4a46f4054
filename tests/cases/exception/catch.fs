\ THROW restores the depth of the stack, and zero throws nothing.
\ keys: "03"
\ output: "30 7 caught 3 7 0 "
: RISKY ( a b -- sum )  1 2 3 KEY '0' - THROW DROP 2DROP + ;
: TRY ( -- )  7 10 20 ['] RISKY CATCH ?DUP IF ." caught " . 2DROP ELSE . THEN . ;
: MAIN  TRY TRY DEPTH . ;
