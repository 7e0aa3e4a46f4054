\ A branch on flags that are joined by AND or OR, for every pair of outcomes.
\ keys: "\x01\x01\x01\x09\x09\x01\x09\x09"
\ output: "or and \nor \nor \nneither \n"
: TRY ( a b -- )
  OVER 5 < OVER 4 < OR IF ." or " THEN
  OVER 6 < OVER 7 < AND IF ." and " THEN
  8 < SWAP 3 < OR 0= IF ." neither " THEN  CR ;
: MAIN  4 0 DO  KEY KEY TRY  LOOP ;
