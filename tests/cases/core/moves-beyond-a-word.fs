\ Fills, moves and indices that do not fit 16 bits, at odd addresses.
\ targets: 68000
\ keys: "x"
\ output: "xxxxxxxxx7784 7936 56 "
70001 CONSTANT SIZE
CREATE FROM SIZE ALLOT  CREATE ONTO SIZE ALLOT
: SUM ( addr -- n )  0 SWAP SIZE BOUNDS DO  I C@ + 3 * 8191 AND  LOOP ;
: MAIN  SIZE 0 DO I 7 RSHIFT FROM I + C! LOOP  ONTO SIZE KEY FILL
   FROM ONTO 1+ 65536 CMOVE  ONTO 65537 + 9 TYPE  ONTO SUM .
   FROM 3 + ONTO 65537 CMOVE>  ONTO 1+ 65536 ERASE  ONTO SUM .  FROM 40000 + C@ . ;
