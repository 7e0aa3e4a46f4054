\ Numbers as text.

: DECIMAL ( -- )  10 BASE ! ;
: HEX ( -- )  16 BASE ! ;

INTERNAL

: >DIGIT ( u -- char )  DUP 9 U> IF 7 + THEN  '0' + ;

\ Printing by recursion needs no buffer, and leaves a pictured string alone.
: .DIGITS ( u -- )  BASE @ U/MOD  DUP IF RECURSE ELSE DROP THEN  >DIGIT EMIT ;
: .DOUBLE-DIGITS ( ud -- )  BASE @ UD/MOD  2DUP OR IF RECURSE ELSE 2DROP THEN  >DIGIT EMIT ;
: .SIGNED ( n -- )  DUP 0< IF  '-' EMIT NEGATE  THEN  .DIGITS ;
: .DOUBLE ( d -- )  DUP 0< IF  '-' EMIT DNEGATE  THEN  .DOUBLE-DIGITS ;

: LESS-DIGITS ( width u -- width' )  BEGIN  -1 UNDER+  BASE @ U/  DUP 0= UNTIL DROP ;
: LESS-DOUBLE-DIGITS ( width ud -- width' )
   BEGIN  ROT 1- -ROT  BASE @ UD/MOD ROT DROP  2DUP D0= UNTIL 2DROP ;

EXTERNAL

\ Printing an address does not tie its data down, hence (PEEK).
: U. ( u -- )  (PEEK) .DIGITS SPACE ;
: . ( n -- )  (PEEK) .SIGNED SPACE ;
: U.R ( u width -- )  SWAP (PEEK) TUCK LESS-DIGITS SPACES  .DIGITS ;
: .R ( n width -- )  SWAP (PEEK) TUCK 0< +  OVER ABS LESS-DIGITS SPACES  .SIGNED ;
: UD. ( ud -- )  .DOUBLE-DIGITS SPACE ;
: D. ( d -- )  .DOUBLE SPACE ;
: UD.R ( ud width -- )  2 PICK 2 PICK LESS-DOUBLE-DIGITS SPACES  .DOUBLE-DIGITS ;
: D.R ( d width -- )  OVER 0< +  2 PICK 2 PICK DABS LESS-DOUBLE-DIGITS SPACES  .DOUBLE ;
: DEC. ( n -- )  BASE @ SWAP  DECIMAL .  BASE ! ;
: HEX. ( u -- )  BASE @ SWAP  HEX '$' EMIT U.  BASE ! ;

\ Pictured output

INTERNAL
CELL-BITS 2* 48 + CONSTANT HOLD-SIZE
CREATE HOLD-BUFFER  HOLD-SIZE ALLOT
\ How many characters it holds. They lie at its end.
VARIABLE HELD
: HOLD-START ( -- c-addr )  HOLD-BUFFER HOLD-SIZE + HELD @ - ;
: CHECK-HOLD ( -- )
   HELD @ HOLD-SIZE = IF  S" the pictured string is too long" -17 HOST-FAIL  THEN ;
EXTERNAL

: <# ( -- )  0 HELD ! ;
: HOLD ( char -- )  HOSTED? IF CHECK-HOLD THEN  1 HELD +!  HOLD-START C! ;
: HOLDS ( c-addr u -- )  BEGIN DUP WHILE  1- 2DUP + C@ HOLD  REPEAT 2DROP ;
: SIGN ( n -- )  0< IF '-' HOLD THEN ;
: # ( ud -- ud' )  BASE @ UD/MOD ROT >DIGIT HOLD ;
: #S ( ud -- 0 0 )  BEGIN # 2DUP D0= UNTIL ;
: #> ( ud -- c-addr u )  2DROP HOLD-START HELD @ ;

\ Input

: TOUPPER ( char -- char' )  DUP 'a' - 26 U< IF 32 - THEN ;

INTERNAL
\ What is not a digit gives a number that is too large for any base.
: DIGIT> ( char -- u )
   DUP '0' - 10 U< IF '0' - EXIT THEN
   32 OR 'a' -  DUP 26 U< IF 10 + ELSE DROP 255 THEN ;
EXTERNAL

: >NUMBER ( ud c-addr u -- ud' c-addr' u' )
   {: text length :}
   BEGIN length WHILE  text C@ DIGIT> {: digit :}  digit BASE @ U< WHILE
      BASE @ *  SWAP BASE @ UM*  ROT digit SWAP D+
      1 +TO text  -1 +TO length
   REPEAT THEN  text length ;

: S>NUMBER? ( c-addr u -- d flag )
   DUP IF OVER C@ '-' = ELSE FALSE THEN {: negative :}
   negative IF 1 /STRING THEN  DUP {: length :}
   0 0 2SWAP >NUMBER NIP 0=  length 0<> AND
   negative IF -ROT DNEGATE ROT THEN ;
