\ Bitwise words, and the flags that they mix with.
\ keys: "Z"
\ output: "10 378 165 -91 7 90 90 90 -1 0 "
: MAIN  KEY  DUP $0F AND .  DUP $120 OR .  DUP $FF XOR .  DUP INVERT .  DUP 0= 0= 7 AND .
   DUP NEGATE ABS .  DUP 100 MIN .  -5 MAX .  TRUE . FALSE . ;
