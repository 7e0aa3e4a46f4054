\ Each comparison as a flag and as a branch, across the sign.
\ keys: "5"
\ output: "-1 0 0 0 0 0 le ge positive\n"
\ output: "0 -1 0 -1 -1 0 ge below positive\n"
\ output: "0 -1 -1 0 0 -1 le positive\n"
\ output: "0 -1 0 -1 -1 0 ge below positive\n"
\ output: "0 -1 0 -1 0 -1 ge positive\n"
: .FLAGS ( a b -- )  2DUP = . 2DUP <> . 2DUP < . 2DUP > . 2DUP U< . U> . ;
: .BRANCHES ( a b -- )
   2DUP <= IF ." le " THEN  2DUP >= IF ." ge " THEN  2DUP U< IF ." below " THEN
   MAX 0> IF ." positive" THEN ;
: BOTH ( a b -- )  2DUP .FLAGS .BRANCHES CR ;
: MAIN  KEY  DUP DUP BOTH  DUP -1 BOTH  -32768 OVER BOTH  32767 OVER NEGATE BOTH  256 + 53 BOTH ;
