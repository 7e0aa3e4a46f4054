\ Double-cell and mixed arithmetic.

: S>D ( n -- d )  DUP 0< ;
: D>S ( d -- n )  DROP ;
: M+ ( d n -- d' )  S>D D+ ;
: DNEGATE ( d -- -d )  0 0 2SWAP D- ; INLINE
: DABS ( d -- ud )  DUP 0< IF DNEGATE THEN ;
: D2* ( d -- d*2 )  2DUP D+ ;
: D2/ ( d -- d/2 )  SWAP 1 RSHIFT  OVER [ CELL-BITS 1- ] LITERAL LSHIFT OR  SWAP 2/ ;

\ Programs also use these to tell a string from 0 0, which must not tie its address down.
: D0= ( d -- flag )  SWAP (PEEK) OR 0= ; INLINE
: D0<> ( d -- flag )  D0= 0= ; INLINE
: D0< ( d -- flag )  NIP 0< ;
: D0>= ( d -- flag )  NIP 0>= ;
: D= ( d1 d2 -- flag )  ROT = -ROT = AND ;
: D<> ( d1 d2 -- flag )  D= 0= ;
: D< ( d1 d2 -- flag )  ROT 2DUP = IF  2DROP U<  ELSE  2NIP >  THEN ;
: DU< ( ud1 ud2 -- flag )  ROT 2DUP = IF  2DROP U<  ELSE  2NIP U>  THEN ;
: D> ( d1 d2 -- flag )  2SWAP D< ;
: D<= ( d1 d2 -- flag )  D> 0= ;
: D>= ( d1 d2 -- flag )  D< 0= ;
: DU> ( ud1 ud2 -- flag )  2SWAP DU< ;
: DU<= ( ud1 ud2 -- flag )  DU> 0= ;
: DU>= ( ud1 ud2 -- flag )  DU< 0= ;
: D0> ( d -- flag )  0 0 D> ;
: D0<= ( d -- flag )  0 0 D<= ;
: DMIN ( d1 d2 -- d )  2OVER 2OVER D> IF 2NIP ELSE 2DROP THEN ;
: DMAX ( d1 d2 -- d )  2OVER 2OVER D< IF 2NIP ELSE 2DROP THEN ;

\ Read as unsigned, a negative factor adds the other one to the high cell of the product.
: M* ( n1 n2 -- d )
   {: a b :}  a b UM*  a 0< IF b - THEN  b 0< IF a - THEN ;

: SM/REM ( d n -- remainder quotient )
   OVER {: divisor high :}
   DABS divisor ABS UM/MOD
   high divisor XOR 0< IF NEGATE THEN
   high 0< IF SWAP NEGATE SWAP THEN ;

\ Adding the divisor to the high cell makes the dividend positive, and changes neither result.
: FM/MOD ( d n -- remainder quotient )
   DUP ABS {: divisor size :}
   divisor 0< IF DNEGATE THEN
   DUP 0< IF size + THEN  size UM/MOD
   divisor 0< IF SWAP NEGATE SWAP THEN ;

1 CELLS 4 = [IF]
   INTERNAL
   \ Factors that fit in half a cell need one instruction, and no double.
   : (HALF?) ( n -- flag )  -32768 32768 WITHIN ; INLINE
   : (*/MOD) ( n1 n2 n3 -- remainder quotient )  >R M* R> FM/MOD ;
   EXTERNAL
   : */MOD ( n1 n2 n3 -- remainder quotient )
      {: a b divisor :}
      a (HALF?) IF  b (HALF?) IF  a b * divisor /MOD EXIT  THEN THEN  a b divisor (*/MOD) ;
[ELSE]
   : */MOD ( n1 n2 n3 -- remainder quotient )  >R M* R> FM/MOD ;
[THEN]
: */ ( n1 n2 n3 -- quotient )  */MOD NIP ;

: UD/MOD ( ud u -- remainder ud-quotient )  DUP >R U/MOD R> SWAP >R UM/MOD R> ;

: M*/ ( d n1 n2 -- d' )
   {: low high factor divisor :}
   low high DABS  SWAP factor ABS UM*  ROT factor ABS UM*  ROT 0 D+   ( the product's three cells )
   divisor ABS UM/MOD >R  divisor ABS UM/MOD R>   ( remainder ud )
   high factor XOR divisor XOR 0< IF  DNEGATE ROT IF -1 M+ THEN  ELSE  ROT DROP  THEN ;
