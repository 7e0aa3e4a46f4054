\ The stacks, single-cell arithmetic and memory.
\
\ The library is the same source while loading and on a target. Where the two must differ, a word
\ says HOSTED? IF, and only the other branch is ever compiled for a target. A word of a few plain
\ operations is copied into its callers; so is one marked INLINE, which may therefore use their
\ return stack. What is defined between INTERNAL and EXTERNAL is hidden from programs.

-1 CONSTANT TRUE
0 CONSTANT FALSE
32 CONSTANT BL

\ The data stack

: NOOP ( -- ) ;
: NIP ( a b -- b )  SWAP DROP ;
: TUCK ( a b -- b a b )  SWAP OVER ;
: -ROT ( a b c -- c a b )  ROT ROT ;
: ?DUP ( x -- x x | 0 )  DUP IF DUP THEN ; INLINE
: 2DROP ( a b -- )  DROP DROP ;
: 2DUP ( a b -- a b a b )  OVER OVER ;
: 2SWAP ( a b c d -- c d a b )  3 ROLL 3 ROLL ;
: 2OVER ( a b c d -- a b c d a b )  3 PICK 3 PICK ;
: 2ROT ( a b c d e f -- c d e f a b )  5 ROLL 5 ROLL ;
: 2NIP ( a b c d -- c d )  2SWAP 2DROP ;
: 2TUCK ( a b c d -- c d a b c d )  2SWAP 2OVER ;

\ The return stack

: RDROP ( R: x -- )  R> DROP ; INLINE
: 2RDROP ( R: a b -- )  RDROP RDROP ; INLINE
: UNLOOP ( R: limit index -- )  2RDROP ; INLINE
: 2>R ( a b -- ) ( R: -- a b )  SWAP >R >R ; INLINE
: 2R> ( -- a b ) ( R: a b -- )  R> R> SWAP ; INLINE
: 2R@ ( -- a b ) ( R: a b -- a b )  I' R@ ; INLINE

\ Arithmetic and logic. Division is floored.

: 1+ ( n -- n+1 )  1 + ;
: 1- ( n -- n-1 )  1 - ;
: 2* ( x -- x*2 )  1 LSHIFT ;
: 2/ ( x -- x/2 )  1 ARSHIFT ;
: NEGATE ( n -- -n )  0 SWAP - ;
: INVERT ( x -- x' )  -1 XOR ;
: / ( n1 n2 -- quotient )  /MOD NIP ;
: MOD ( n1 n2 -- remainder )  /MOD DROP ;
: U/ ( u1 u2 -- quotient )  U/MOD NIP ;
: UMOD ( u1 u2 -- remainder )  U/MOD DROP ;
: UNDER+ ( n1 x n2 -- n1+n2 x )  ROT + SWAP ;

: 0= ( x -- flag )  0 = ;
: 0<> ( x -- flag )  0 <> ;
: 0< ( n -- flag )  0 < ;
: 0> ( n -- flag )  0 > ;
: 0<= ( n -- flag )  0 <= ;
: 0>= ( n -- flag )  0 >= ;
: WITHIN ( x low high -- flag )  OVER - -ROT - U> ; INLINE

: ABS ( n -- u )  DUP 0< IF NEGATE THEN ;
: MIN ( n1 n2 -- n )  2DUP > IF NIP ELSE DROP THEN ;
: MAX ( n1 n2 -- n )  2DUP < IF NIP ELSE DROP THEN ;
: UMIN ( u1 u2 -- u )  2DUP U> IF NIP ELSE DROP THEN ;
: UMAX ( u1 u2 -- u )  2DUP U< IF NIP ELSE DROP THEN ;

\ Addresses

INTERNAL
CELL 2/ CONSTANT CELL-SHIFT
CELL 8 * CONSTANT CELL-BITS
EXTERNAL

: CELLS ( n -- bytes )  CELL-SHIFT LSHIFT ;
: CELL+ ( addr -- addr' )  CELL + ;
: CELL- ( addr -- addr' )  CELL - ;
: CHARS ( n -- bytes ) ;
: CHAR+ ( addr -- addr' )  1+ ;
: BOUNDS ( addr u -- limit addr )  OVER + SWAP ;

ALIGNMENT 1 = [IF]
   : ALIGNED ( addr -- a-addr ) ;
[ELSE]
   : ALIGNED ( addr -- a-addr )  [ ALIGNMENT 1- ] LITERAL +  [ ALIGNMENT NEGATE ] LITERAL AND ;
[THEN]

\ Memory

: +! ( n a-addr -- )  TUCK @ + SWAP ! ; INLINE
: ON ( a-addr -- )  TRUE SWAP ! ;
: OFF ( a-addr -- )  FALSE SWAP ! ;
: 2@ ( a-addr -- x1 x2 )  DUP CELL+ @ SWAP @ ; INLINE
: 2! ( x1 x2 a-addr -- )  TUCK ! CELL+ ! ; INLINE
: UW@ ( addr -- u )  W@ ;
: PERFORM ( i*x a-addr -- j*x )  @ EXECUTE ;
: COUNT ( c-addr -- c-addr+1 char )  DUP 1+ SWAP C@ ; INLINE
: /STRING ( c-addr u n -- c-addr+n u-n )  TUCK - -ROT + SWAP ; INLINE
: ERASE ( addr u -- )  0 FILL ;
: BLANK ( c-addr u -- )  BL FILL ;

\ Either direction is right for separate objects, so looking at the addresses does not relate them.
: MOVE ( from to u -- )
   {: from to u :}
   to (PEEK) from (PEEK) - u U< IF  from to u CMOVE>  ELSE  from to u CMOVE  THEN ;

: PLACE ( c-addr u to -- )  2DUP 2>R  1+ SWAP MOVE  2R> C! ;
: +PLACE ( c-addr u to -- )  2DUP 2>R  COUNT + SWAP MOVE  2R> TUCK C@ + SWAP C! ;
