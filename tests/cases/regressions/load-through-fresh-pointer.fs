\ On the 6502, a load through a pointer just stored is not a load of the pointer's own byte.
\ keys: "x"
\ output: "7 0 "
CREATE FLAGS  1000 ALLOT
: MAIN  FLAGS 1000 ERASE  7 FLAGS 600 + C!  KEY 5 *  DUP FLAGS + C@ .  1+ FLAGS + C@ . ;
