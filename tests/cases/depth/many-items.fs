\ More live values than any of the CPUs has registers.
\ keys: "a"
\ output: "198 99 97 1042 1041 347 338 676 669 664 665 662 331 330 110 101 202 195 198 199 "
: SPREAD ( n -- 20 items )  DUP 1+ DUP 2* DUP 3 + DUP 1- DUP 5 XOR DUP 7 + DUP 2/ DUP 9 + DUP 3 *
   DUP 1+ DUP 2* DUP 3 + DUP 1- DUP 5 XOR DUP 7 + DUP 2/ DUP 9 + DUP 3 * DUP 1+ ;
: FIVE. ( 5 items -- )  . . . . . ;
: MAIN  KEY SPREAD  3 0 DO 19 ROLL I + LOOP  FIVE. FIVE. FIVE. FIVE. ;
