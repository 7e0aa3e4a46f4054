\ Stack shuffles that should cost nothing, and branches on comparisons.
: GCD ( a b -- n )  BEGIN 2DUP <> WHILE  2DUP < IF SWAP THEN  TUCK -  REPEAT DROP ;
: MAIN  KEY KEY GCD EMIT ;
