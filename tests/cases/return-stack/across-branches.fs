\ Items on the return stack through branches, loops and calls.
\ keys: "10"
\ output: "21 10 0 1 2 11 20 10 0 1 2 10 "
: NOISE ( -- )  1 2 2>R 2R> 2DROP ;
: TRY ( a b -- )  2>R KEY '1' = IF R> 1+ >R THEN NOISE 2R@ . .  3 0 DO I . LOOP  R> R> - . ;
: MAIN  10 20 TRY 10 20 TRY ;
