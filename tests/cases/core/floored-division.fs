\ Division rounds towards minus infinity, whether or not the divisor is known.
\ keys: "7"
\ output: "3 1 -4 -1 2 -2 7 7 3 \n"
\ output: "-4 1 3 -1 -3 -1 -7 1 -4 \n"
\ output: "-3 0 3 0 -2 0 -6 2 -3 \n"
\ output: "14 2 14 2 14 2 14 2 \n"
\ output: "-15 5 -15 5 -15 5 -14 -2 \n"
\ output: "-15 -5 -15 -5 -15 -5 -14 2 \n"
\ output: "14 -2 14 -2 14 -2 14 -2 \n"
\ output: "-2 0 -2 0 -2 0 -2 0 \n"
: BY-CONSTANTS ( n -- )  DUP 2 / .  DUP 2 MOD .  DUP -2 /MOD . .  DUP 3 / .  DUP -3 MOD .
   DUP 1 / .  DUP 8 MOD .  2/ . CR ;
: BY ( n d -- )  2DUP / .  2DUP MOD .  2DUP /MOD . .  >R S>D 2DUP R@ FM/MOD . .  R> SM/REM . . CR ;
: MAIN  KEY '0' -  DUP BY-CONSTANTS  DUP NEGATE BY-CONSTANTS  DUP 1- NEGATE BY-CONSTANTS
   100 OVER BY  -100 OVER BY  100 OVER NEGATE BY  -100 OVER NEGATE BY  -14 SWAP BY ;
