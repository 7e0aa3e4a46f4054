\ Pictured numeric output, with signs, holds and other bases.
\ keys: "*"
\ output: "$0.42 -$42.01 7:00 2A 101010 16     42-42   420 "
: .MONEY ( n -- )  DUP ABS 0 <# # # [CHAR] . HOLD #S [CHAR] $ HOLD ROT SIGN #> TYPE SPACE ;
: .TIME ( u -- )  0 <# # 6 BASE ! # DECIMAL [CHAR] : HOLD #S #> TYPE SPACE ;
: MAIN  KEY  DUP .MONEY  DUP -100 * 1- .MONEY  DUP 10 * .TIME
   DUP HEX . DECIMAL  DUP 2 BASE ! . DECIMAL  DUP 36 BASE ! . DECIMAL
   DUP 6 .R  DUP NEGATE 2 .R  5 U.R  0 . ;
