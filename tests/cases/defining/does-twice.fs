\ A child can be a defining word itself, and DOES> can replace an earlier DOES>.
\ output: "30 70 80 "
: SCALER ( n -- )  CREATE ,  DOES> @ CREATE * ,  DOES> @ ;
10 SCALER TENS   3 TENS THIRTY   7 TENS SEVENTY
: DOUBLED ( -- )  DOES> @ 2* ;
4 TENS EIGHTY DOUBLED
: MAIN  THIRTY . SEVENTY . EIGHTY . ;
