\ Only a step of minus one joins the test for zero.
\ keys: "\x06\x06\xfa"
\ output: "21 12 1515 "
: MAIN
  0 KEY BEGIN  TUCK + SWAP 1- DUP 0= UNTIL DROP .
  0 KEY BEGIN  TUCK + SWAP 2 - DUP 0= UNTIL DROP .
  0 KEY BEGIN  TUCK + SWAP 1+ 255 AND DUP 0= UNTIL DROP . ;
