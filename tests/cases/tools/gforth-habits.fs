\ Words that are not standard, but which real programs use.
\ keys: "h"
\ output: "-1 0 abc104 0 -1 0 "
VARIABLE LIGHT
: MAIN  LIGHT ON LIGHT ? LIGHT OFF LIGHT ?  S" abc" BOUNDS DO I C@ EMIT LOOP
   KEY >R R@ . RDROP  1. 2. D> .  3 3 >= .  3 2 <= . ;
