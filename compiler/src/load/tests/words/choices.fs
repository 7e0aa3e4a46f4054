\ What the standard leaves open, as docs/forth.md describes it.

T{ [DEFINED] (EMIT) [DEFINED] HANDLER [DEFINED] HOSTED? [DEFINED] PC! -> FALSE FALSE FALSE TRUE }T
T{ 5 >R R@ R> -> 5 5 }T
5 : TAKES-FROM-OUTSIDE  LITERAL ;
T{ TAKES-FROM-OUTSIDE -> 5 }T
T{ HERE : CODE-TAKES-NO-ROOM S" nor do strings" ; HERE = -> TRUE }T
T{ 1 CELL 8 * LSHIFT  -8 1 ARSHIFT -> 0 -4 }T
T{ :NONAME ; :NONAME ; SWAP - -> 1 }T
T{ -1 1 UMAX  S" $" THROWS -> -1 -13 }T
T{ PAD 9 ACCEPT KEY? -> 0 FALSE }T
T{ S" 1 0 MOD" THROWS  S" DROP DROP DROP" THROWS  S" ' DUP @" THROWS -> -10 -4 -9 }T
T{ S" FORGET DUP" THROWS  S" ' DUP >BODY" THROWS  S" 5 TO DUP" THROWS -> -15 -31 -32 }T
: OVERFILL  <# 999 0 DO BL HOLD LOOP ;
T{ ' OVERFILL CATCH -> -17 }T
T{ HERE CELL+ FREE 0<> -> TRUE }T

\ A local that only one branch declares is out of scope after it.
7 CONSTANT SEVEN
: BRANCHES  IF 1 { a } ELSE 2 { seven } THEN seven ;
T{ FALSE BRANCHES -> 7 }T

\ Memory is used again, or these would run out of it.
: CHURN  3000 0 DO  1000 ALLOCATE THROW FREE THROW  LOOP ;
: CHATTER  30000 0 DO  S\" S\" a string of no lasting interest at all\" 2DROP" EVALUATE  LOOP ;
T{ CHURN CHATTER -> }T

\ Data may outgrow RAM, and so wrap round a 16-bit address space, yet stay in order.
CREATE LOW-DATA 20000 ALLOT 20000 ALLOT  CREATE HIGH-DATA 1 ,
T{ LOW-DATA HIGH-DATA U<  LOW-DATA HIGH-DATA <  HIGH-DATA @ -> TRUE TRUE 1 }T
T{ S" end" OVER 500 + NIP U<  LOW-DATA DUP 9000 - > -> TRUE TRUE }T
