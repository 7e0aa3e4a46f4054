\ bignum: a factorial as a long binary number, printed in decimal by repeated division.
\ Input: n as a byte, at most 127.

: bounds ( addr u -- limit addr )  OVER + SWAP ;

CREATE big  100 ALLOT   \ the least significant byte comes first
VARIABLE size

: append ( byte -- )  big size @ + C!  1 size +! ;
: multiply ( n -- )
   0  big size @ bounds DO   ( n carry )
      OVER I C@ * +  DUP I C!  8 RSHIFT
   LOOP  NIP  ?DUP IF append THEN ;
: factorial ( n -- )  0 size !  1 append  1+ 1 ?DO  I multiply  LOOP ;

: top ( -- addr )  big size @ + 1- ;
: divide ( n -- remainder )
   0  big top DO   ( n remainder )
      8 LSHIFT I C@ +  OVER /MOD I C!
   -1 +LOOP  NIP
   top C@ 0= IF  -1 size +!  THEN ;

CREATE pairs  120 ALLOT   \ of decimal digits, the least significant first
: convert ( -- n )  0 BEGIN  100 divide OVER pairs + C!  1+  size @ 0= UNTIL ;
: .pair ( u -- )  0 <# # # #> TYPE ;
: .big ( -- )
   convert 1-  DUP pairs + C@ 0 U.R
   BEGIN  ?DUP  WHILE  1-  DUP pairs + C@ .pair  REPEAT  CR ;

: MAIN ( -- )  KEY factorial .big ;
