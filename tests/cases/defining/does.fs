\ Defining words, whose children have data and behaviour.
\ keys: "2"
\ output: "4 2 0 2 3 1 "
: ARRAY ( n -- )  CREATE CELLS ALLOT  DOES> SWAP CELLS + ;
: ENUM ( n -- n+1 )  CREATE DUP , 1+  DOES> @ ;
: COUNTER ( -- )  CREATE 0 ,  DOES> 1 OVER +! @ ;
4 ARRAY SCORES   0 ENUM RED ENUM GREEN ENUM BLUE DROP   COUNTER TICK  COUNTER TOCK   TICK DROP
: MAIN  4 0 DO I I * I SCORES ! LOOP  KEY '0' - SCORES @ .  BLUE . RED .  TICK . TICK . TOCK . ;
