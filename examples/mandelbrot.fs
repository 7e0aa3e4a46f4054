\ The Mandelbrot set in fixed point, sized for the Spectrum's screen. It runs on every target:
\ forthcast run examples/mandelbrot.fs -t zx48

\ Numbers have six bits of fraction, so that a product fits a 16-bit cell.
64 CONSTANT ONE
: TIMES ( a b -- a*b )  * ONE / ;

: SHADES ( -- addr u )  S"     ..,:;-=+*xo%#@" ;
SHADES NIP 1- CONSTANT PATIENCE

: ESCAPED? ( x y -- flag )  ABS SWAP ABS MAX  2 ONE * > ;
: SQUARED ( x y -- x' y' )  2DUP + >R  2DUP - R> TIMES  -ROT 2* TIMES ;

\ How many steps the point takes to escape.
: STEPS ( x y -- n )
   {: cx cy :}  cx cy
   PATIENCE 0 DO
      2DUP ESCAPED? IF 2DROP I UNLOOP EXIT THEN
      SQUARED  SWAP cx +  SWAP cy +
   LOOP
   2DROP PATIENCE ;

: .POINT ( x y -- )  STEPS SHADES DROP + C@ EMIT ;
: .ROW ( y -- )  54 -138 DO  I OVER .POINT  6 +LOOP  DROP CR ;
: MAIN ( -- )  71 -70 DO  I ABS .ROW  7 +LOOP ;
