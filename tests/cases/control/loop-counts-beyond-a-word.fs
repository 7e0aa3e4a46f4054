\ Counts on either side of what 16 bits hold.
\ targets: 68000
\ keys: "0"
\ output: "262140 262144 262148 1835008 4464 "
VARIABLE TICKS
: ROUNDS ( n -- n )  0 TICKS !  0 ?DO TICKS @ 3 XOR 1+ TICKS ! LOOP  TICKS @ ;
: MAIN  KEY '0' - 65535 +  DUP ROUNDS .  1+ DUP ROUNDS .  1+ ROUNDS .
   0 65536 0 DO I XOR 1+ LOOP .  0 70000 0 DO I 65535 > - LOOP . ;
