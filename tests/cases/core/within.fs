\ WITHIN works on a circle, so its range may wrap.
\ keys: "5"
\ output: "0 1 0 1 0 0 1 0 1 0 1 0 1 0 1 0 0 1 0 1 0 1 0 1 0 1 "
: MAIN  KEY '0' -  10 -3 DO  I 0 2 PICK WITHIN 1 AND .  I OVER -1 WITHIN 1 AND .  LOOP  DROP ;
