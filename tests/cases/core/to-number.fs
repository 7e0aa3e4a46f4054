\ >NUMBER stops at the first character that is no digit.
\ output: "x7 123456  0 2 255 "
: PARSED ( addr u -- )  0 0 2SWAP >NUMBER TYPE SPACE D. ;
: MAIN  S" 123456x7" PARSED  S" " PARSED  HEX S" fF.1" 0 0 2SWAP >NUMBER DECIMAL NIP . D. ;
