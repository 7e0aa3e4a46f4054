\ Arms share their first step only if it is the same in every operand.
\ keys: "\x09\x01\x09\x00\x04\x01\x04\x00"
\ output: "10 L68 D"
: MAIN
  2 0 DO  KEY KEY IF  3 XOR .  ELSE  69 XOR EMIT  THEN  LOOP
  2 0 DO  KEY KEY IF  64 + .  ELSE  64 + EMIT  THEN  LOOP ;
