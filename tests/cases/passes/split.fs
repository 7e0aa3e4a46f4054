\ An inner loop has its own copy of a wide value that is also used after it.
\ keys: "\x09\x05"
\ output: "2615 2700 "
: MAIN  KEY 300 *  0 KEY 0 DO  OVER + 2/  LOOP  . . ;
