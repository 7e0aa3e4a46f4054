\ T{ code -> results }T stops the loading if the code does not leave those results.

CREATE ACTUAL  32 CELLS ALLOT
VARIABLE ACTUAL-DEPTH

: T{ ( -- )  DEPTH ABORT" something was left on the stack" ;
: -> ( i*x -- )  DEPTH ACTUAL-DEPTH !  DEPTH 0 ?DO  ACTUAL I CELLS + !  LOOP ;
: }T ( i*x -- )
   DEPTH ACTUAL-DEPTH @ <> ABORT" wrong number of results"
   DEPTH 0 ?DO  ACTUAL I CELLS + @ <> ABORT" wrong result"  LOOP ;

\ The code with which evaluating the string fails. It must not use the stack below it.
: THROWS ( c-addr u -- n )  ['] EVALUATE CATCH  DUP IF NIP NIP THEN ;
: SAME ( c-addr1 u1 c-addr2 u2 -- flag )  COMPARE 0= ;

-1 1 RSHIFT CONSTANT HIGHEST
HIGHEST INVERT CONSTANT LOWEST
