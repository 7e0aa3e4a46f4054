\ PICK and ROLL by numbers that arrive at run time, reach under their callers.
\ keys: "0314"
\ output: "50 20 10 40 50 30 20 "
: NTH ( ... -- ... x )  KEY '0' - PICK ;
: RAISE ( ... -- ... )  KEY '0' - ROLL ;
: MAIN  10 20 30 40 50  NTH . NTH . RAISE RAISE  DEPTH 0 DO . LOOP ;
