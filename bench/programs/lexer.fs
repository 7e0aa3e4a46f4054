\ lexer: split a random text into tokens, with a state machine written as CASE statements.
\ Input: the number of rounds as a byte, then a seed byte.

: .nibble ( u -- )  15 AND  DUP 9 > IF 7 + THEN  [CHAR] 0 + EMIT ;
: .byte ( u -- )  DUP 4 RSHIFT .nibble  .nibble ;
: .hex ( u -- )  DUP 8 RSHIFT .byte  .byte  10 EMIT ;   \ the low 16 bits
: mix ( sum x -- sum' )  OVER 2* + + ;   \ may wrap: only the low 16 bits are printed
VARIABLE seed
: random ( -- u )   \ 16-bit xorshift
   seed @  DUP 7 LSHIFT XOR $FFFF AND  DUP 9 RSHIFT XOR
   DUP 8 LSHIFT XOR $FFFF AND  DUP seed ! ;

: bounds ( addr u -- limit addr )  OVER + SWAP ;
: enum ( n "name" -- n+1 )  DUP CONSTANT 1+ ;

1024 CONSTANT /text
CREATE text  /text ALLOT
: alphabet ( -- addr )  S" abexyz_ 0127 9 +-*=<(); ine'#  ~" DROP ;   \ 32 characters
: compose ( -- )  text /text bounds DO  alphabet random 31 AND + C@ I C!  LOOP ;

0 enum blank  enum name  enum number  enum string  enum comment  enum relation  enum symbol
CONSTANT #kinds
CREATE tallies  #kinds CELLS ALLOT
blank VALUE state   \ the kind of the token that is being read
VARIABLE token      \ its value, or its length
VARIABLE sum

: digit? ( char -- flag )  [CHAR] 0 [CHAR] 9 1+ WITHIN ;
: letter? ( char -- flag )  DUP [CHAR] a [CHAR] z 1+ WITHIN  SWAP [CHAR] _ = OR ;

: open ( x kind -- )  TO state  token ! ;
: close ( -- )  1 state CELLS tallies + +!  sum @ token @ mix sum !  blank TO state ;
: start ( char -- )
   CASE
      BL OF ENDOF
      [CHAR] ' OF  0 string open  ENDOF
      [CHAR] # OF  0 comment open  ENDOF
      [CHAR] < OF  1 relation open  ENDOF
      [CHAR] = OF  2 relation open  ENDOF
      DUP digit? IF  DUP [CHAR] 0 - number open  ELSE
      DUP letter? IF  1 name open  ELSE
      DUP symbol open close  THEN THEN
   ENDCASE ;
: feed ( char -- )
   state CASE
      blank OF  start  ENDOF
      name OF
         DUP letter? OVER digit? OR IF  DROP 1 token +!  ELSE  close start  THEN
      ENDOF
      number OF
         DUP digit? IF  [CHAR] 0 -  token @ 10 * + token !  ELSE  close start  THEN
      ENDOF
      string OF  [CHAR] ' = IF  close  ELSE  1 token +!  THEN  ENDOF
      comment OF  [CHAR] ; = IF  close  THEN  ENDOF
      relation OF  DUP [CHAR] = = IF  token +! close  ELSE  close start  THEN  ENDOF
      NIP
   ENDCASE ;
: scan ( addr u -- )  blank TO state  bounds ?DO  I C@ feed  LOOP ;

: MAIN ( -- )
   KEY  KEY seed !  0 sum !  tallies #kinds CELLS ERASE
   compose  0 DO  text /text I 7 * /STRING scan  LOOP
   sum @ .hex  #kinds name DO  I CELLS tallies + @ .hex  LOOP ;
