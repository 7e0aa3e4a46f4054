\ +LOOP ends when the index crosses the boundary between the limit and the number below it.
\ keys: "3"
\ output: "0 3 6 \n"
\ output: "0 3 6 9 \n"
\ output: "9 6 3 0 \n"
\ output: "9 6 3 \n"
\ output: "4 \n"
\ output: "-5 -2 1 \n"
\ output: "4 2 0 "
: RUN ( step limit start -- )  DO I . DUP +LOOP DROP CR ;
: MAIN  KEY '0' - >R  R@ 9 0 RUN  R@ 10 0 RUN  R@ NEGATE 0 9 RUN  R@ NEGATE 1 9 RUN
   -1 4 4 RUN  R> 2 -5 RUN  0 4 DO I . -2 +LOOP  0 0 ?DO I . -1 +LOOP ;
