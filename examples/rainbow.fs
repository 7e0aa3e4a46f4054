\ Sierpinski's triangle in the Spectrum's block graphics and colours:
\ forthcast run examples/rainbow.fs -t zx48

\ The ROM takes colours as control codes among the text.
: INK ( colour -- )  16 EMIT EMIT ;
: PAPER ( colour -- )  17 EMIT EMIT ;
: BRIGHT ( -- )  19 EMIT 1 EMIT ;

CREATE RAINBOW  2 C, 2 C, 6 C, 6 C, 4 C, 5 C, 5 C, 3 C,

\ Row y of Pascal's triangle is centred, and its odd numbers are drawn two dots wide.
: DOT? ( x y -- flag )
   TUCK + 31 - 2/  2DUP U< IF 2DROP FALSE EXIT THEN
   TUCK AND = ;

\ A character holds four dots, each a bit of its code.
: BLOCK ( x y -- char )
   {: x y :}  128
   x 1+ y DOT? 1 AND +     x y DOT? 2 AND +
   x 1+ y 1+ DOT? 4 AND +  x y 1+ DOT? 8 AND + ;

: .ROW ( y -- )  DUP 4 / RAINBOW + C@ INK  64 0 DO  I OVER BLOCK EMIT  2 +LOOP  DROP CR ;

: MAIN ( -- )
   0 PAPER BRIGHT  32 0 DO  I .ROW  2 +LOOP
   7 INK ."      Compiled by forthcast      " CR ;
