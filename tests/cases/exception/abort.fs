\ ABORT ends the program with status 1.
\ output: "before"
\ status: 1
: MAIN  ." before" ABORT ." after" ;
