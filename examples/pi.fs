\ Digits of pi by Machin's formula, pi = 16 arctan 1/5 - 4 arctan 1/239:
\ forthcast run examples/pi.fs -t 6502

\ A long number is a whole part and then groups of four digits. The last group is a guard.
10000 CONSTANT RADIX
32 CONSTANT GROUPS
: LONG ( "name" -- )  CREATE GROUPS CELLS ALLOT ;
LONG TOTAL  LONG POWER  LONG TERM

: EACH ( long -- limit start )  GROUPS CELLS BOUNDS ;
: SET ( n long -- )  DUP GROUPS CELLS ERASE ! ;
: ZERO? ( long -- flag )  0 SWAP EACH DO  I @ OR  1 CELLS +LOOP  0= ;

: DIVIDE ( long u -- )
   0 ROT EACH DO  RADIX UM* I @ M+  2 PICK UM/MOD I !  1 CELLS +LOOP  2DROP ;

\ Adds TERM to TOTAL, or subtracts it if the sign is -1.
: ACCUMULATE ( sign -- )
   0  0 GROUPS 1- CELLS DO
      OVER TERM I + @ * +  TOTAL I + @ +  RADIX /MOD SWAP TOTAL I + !
   -1 CELLS +LOOP  2DROP ;

: +ARCTAN ( factor sign x -- )
   {: sign x | odd :}  POWER SET  POWER x DIVIDE  1 TO odd
   BEGIN POWER ZERO? 0= WHILE
      POWER TERM GROUPS CELLS MOVE  TERM odd DIVIDE  sign ACCUMULATE
      POWER x x * DIVIDE  sign NEGATE TO sign  odd 2 + TO odd
   REPEAT ;

: .GROUP ( u -- )  0 <# # # # # #> TYPE SPACE ;
: .TOTAL ( -- )
   TOTAL @ 0 .R ." ." CR
   GROUPS 1- 1 DO  TOTAL I CELLS + @ .GROUP  I 6 MOD 0= IF CR THEN  LOOP ;

: MAIN ( -- )  0 TOTAL SET  16 1 5 +ARCTAN  4 -1 239 +ARCTAN  .TOTAL ;
