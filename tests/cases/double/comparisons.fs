\ Doubles that differ in one half only, and across the sign.
\ keys: "1"
\ output: "-1 -1 0 1 0 0 \n"
\ output: "0 -1 0 -1 0 0 \n"
\ output: "0 0 -1 1 0 0 \n"
\ output: "0 0 0 1 0 0 \n"
\ output: "-1 0 0 -1 -1 0 \n"
: BOTH ( d1 d2 -- )  2OVER 2OVER D< .  2OVER 2OVER DU< .  2OVER 2OVER D= .  2OVER 2OVER DMIN D.
   DMAX 2DUP D0= . D0< . CR ;
: MAIN  KEY '0' - S>D  2DUP 65537. BOTH  2DUP -1. BOTH  2DUP 2DUP BOTH  40000. 2OVER BOTH
   DNEGATE 0. BOTH ;
