\ Recursion that leaves as many items as it is told to.
\ keys: "4"
\ output: "4 24 0 "
: DOWN ( n -- n ... 1 )  DUP 1 > IF DUP 1- RECURSE THEN ;
: PRODUCT ( x1 ... xn n -- x )  1 ?DO * LOOP ;
: MAIN  KEY '0' - DUP >R DOWN DEPTH . R> PRODUCT . DEPTH . ;
