\ A loop may run through the largest signed number, and through zero.
\ output: "-2 -1 0 1 2 -2 -1 0 1 2 1 0 -1 -2 "
-1 1 RSHIFT CONSTANT LARGEST
: MAIN  LARGEST 3 + LARGEST 2 - DO I LARGEST - . LOOP  2 -2 DO I . LOOP
   LARGEST 2 - LARGEST 2 + DO I LARGEST - . -1 +LOOP ;
