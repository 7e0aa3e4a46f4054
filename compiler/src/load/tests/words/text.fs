\ Strings, numbers as text, and blocks of memory. Gforth passes this file too.

CREATE TEXT 16 ALLOT
: RESET  S" abcdef" TEXT SWAP MOVE ;
: NOW  TEXT 6 SAME ;
T{ RESET TEXT TEXT 2 + 4 CMOVE  S" ababab" NOW -> TRUE }T
T{ RESET TEXT 2 + TEXT 4 CMOVE>  S" efefef" NOW -> TRUE }T
T{ RESET TEXT TEXT 2 + 4 MOVE  S" ababcd" NOW -> TRUE }T
T{ RESET TEXT 2 + TEXT 4 MOVE  S" cdefef" NOW -> TRUE }T
T{ RESET TEXT 1+ 2 BLANK  0 0 ERASE  S" a  def" NOW -> TRUE }T
T{ S" xyz" TEXT PLACE  TEXT COUNT S" xyz" SAME -> TRUE }T
T{ TEXT 3 + TEXT NEGATE +  -3 + 0= -> TRUE }T
T{ 1 2 TEXT 2!  TEXT @  TEXT 2@ -> 2 1 2 }T

T{ S" ab" S" abc" COMPARE  S" b" S" abc" COMPARE  S" " S" " COMPARE -> -1 1 0 }T
T{ S\" \xFF" S" a" COMPARE  S" a" S\" \xFF" COMPARE -> 1 -1 }T
T{ S" one two" S" tw" SEARCH -ROT S" two" SAME -> TRUE TRUE }T
T{ S" one" S" ones" SEARCH -ROT S" one" SAME -> FALSE TRUE }T
T{ S" a b  " -TRAILING NIP  S"   " -TRAILING NIP -> 3 0 }T
T{ S" a,b" CHAR , SCAN NIP  S" ,,b" CHAR , SKIP NIP -> 2 1 }T
T{ S" abc" S" ab" STRING-PREFIX?  S" a" S" ab" STRING-PREFIX? -> TRUE FALSE }T
T{ S" ab" S" ab" STR=  S" ab" S" a" STR= -> TRUE FALSE }T
: CODES  BOUNDS ?DO I C@ LOOP ;
T{ S\" \t\"\\\x41\e\n" CODES -> 9 34 92 65 27 10 }T
: COUNTED  C" hi" ;
T{ COUNTED COUNT CODES -> 104 105 }T
S" first" 2CONSTANT FIRST
T{ S" second" S" third" 2DROP 2DROP FIRST S" first" SAME -> TRUE }T

: MONEY  TUCK DABS <# # # [CHAR] . HOLD #S ROT SIGN #> ;
T{ -123456. MONEY S" -1234.56" SAME  5. MONEY S" 0.05" SAME -> TRUE TRUE }T
T{ 36 BASE !  ZZ. <# #S #>  DECIMAL S" ZZ" SAME -> TRUE }T
T{ 1. S" 99999z" >NUMBER NIP -> 199999. 1 }T
T{ 0. S" fF:" HEX >NUMBER DECIMAL NIP -> 255. 1 }T
T{ 0. S" @" 36 BASE ! >NUMBER DECIMAL NIP -> 0. 1 }T
T{ S" -42" S>NUMBER?  S" 4x" S>NUMBER? NIP NIP -> -42. TRUE FALSE }T
T{ CHAR a TOUPPER  CHAR { TOUPPER -> 65 123 }T

T{ 4 ALLOCATE DROP  S" keep" 2 PICK SWAP MOVE  500 RESIZE
   OVER 4 S" keep" SAME  ROT FREE -> 0 TRUE 0 }T
T{ -1 ALLOCATE NIP 0<> -> TRUE }T

STRUCT  CHAR% FIELD FLAVOUR  CELL% 2 * FIELD PLACES  END-STRUCT CONE%
T{ 0 FLAVOUR  0 PLACES  CONE% %SIZE -> 0  1 ALIGNED  1 ALIGNED 2 CELLS + }T
