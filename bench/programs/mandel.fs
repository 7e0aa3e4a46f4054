\ mandel: draw the Mandelbrot set in characters, in fixed point with 10 bits of fraction.
\ Input: the most iterations as a byte, then the distance between columns as a byte.

: .nibble ( u -- )  15 AND  DUP 9 > IF 7 + THEN  [CHAR] 0 + EMIT ;
: .byte ( u -- )  DUP 4 RSHIFT .nibble  .nibble ;
: .hex ( u -- )  DUP 8 RSHIFT .byte  .byte  10 EMIT ;   \ the low 16 bits
: mix ( sum x -- sum' )  OVER 2* + + ;   \ may wrap: only the low 16 bits are printed

1024 CONSTANT one
0 VALUE most
0 VALUE step
VARIABLE sum

: fx* ( n1 n2 -- n3 )  one */ ;
: square ( n -- n' )  DUP fx* ;

: iterations ( cx cy -- n )
   0 0 {: cx cy x y :}
   most 0 DO
      x square  y square  2DUP + 4 one * > IF  2DROP I UNLOOP EXIT  THEN
      x 2* y fx* cy + TO y  - cx + TO x
   LOOP  most ;

: shade ( n -- char )  DUP most = IF  DROP [CHAR] #  ELSE  7 AND S"  .,:;-=+" DROP + C@  THEN ;
: point ( cx cy -- )  iterations  sum @ OVER mix sum !  shade EMIT ;
: row ( cy -- )  one 2/  one -2 * DO  I OVER point  step +LOOP  DROP  [CHAR] | EMIT CR ;

: MAIN ( -- )
   KEY TO most  KEY TO step  0 sum !
   one  one NEGATE DO  I row  step 2* +LOOP  sum @ .hex ;
