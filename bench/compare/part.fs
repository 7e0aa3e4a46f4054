\ Part NUMBER of the long program that measures compile time. Each copy has its own number, and
\ so its own constants. The whole has to fit into the 32 KB of ROM on the 8-bit boards.

CREATE samples  24 ALLOT
VARIABLE total

: sample ( i -- addr )  samples + ;
: scramble ( x -- x' )  DUP 2* XOR  NUMBER + ;
: gather ( x -- )
   24 0 DO  scramble  DUP I sample C!  LOOP  DROP ;

: weigh ( char -- n )
   DUP NUMBER < IF  2*  ELSE  15 AND  THEN ;
: add-up ( -- )
   0 total !
   24 0 DO  I sample C@ weigh total +!  LOOP ;

: settle ( n -- n' )
   BEGIN  DUP NUMBER U>  WHILE  1 RSHIFT  REPEAT ;
: part-NUMBER ( x -- x' )  gather add-up  total @ settle ;
