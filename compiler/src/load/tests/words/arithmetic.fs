\ Stacks and arithmetic. Gforth passes this file too.

T{ 1 2 3 -ROT -> 3 1 2 }T
T{ 1 2 3 4 2SWAP 2OVER -> 3 4 1 2 3 4 }T
T{ 1 2 3 4 5 6 2ROT 2NIP -> 3 4 1 2 }T
T{ 1 2 3 4 2TUCK -> 3 4 1 2 3 4 }T
T{ 7 8 9 2 PICK 3 ROLL -> 8 9 7 7 }T
T{ 0 ?DUP 4 ?DUP -> 0 4 4 }T
T{ 1 2 10 UNDER+ -> 11 2 }T
: RETURNS  1 2 2>R 2R@ R@ 2R> ;
T{ RETURNS -> 1 2 2 1 2 }T
\ The number before PICK is not its only way in.
: CHOSEN  IF 0 ELSE 1 THEN PICK ;
T{ 5 6 TRUE CHOSEN  FALSE CHOSEN -> 5 6 6 6 }T

T{ 17 5 /MOD  -17 5 /MOD  17 -5 /MOD  -17 -5 /MOD -> 2 3  3 -4  -3 -4  -2 3 }T
T{ -17 S>D 5 SM/REM  17 S>D -5 SM/REM  -17 S>D -5 SM/REM -> -2 -3  2 -3  -2 3 }T
T{ -17 S>D 5 FM/MOD  17 S>D -5 FM/MOD  -15 S>D 5 FM/MOD -> 3 -4  -3 -4  0 -3 }T
T{ LOWEST LOWEST M* LOWEST FM/MOD -> 0 LOWEST }T
T{ LOWEST HIGHEST M* HIGHEST SM/REM -> 0 LOWEST }T
T{ -300 400 M*  -300 -400 M* -> -120000. 120000. }T
T{ 30000 -7 11 */MOD -> 1 -19091 }T
T{ -1 -1 UM* -> 1 -2 }T
T{ -9 2/  -9 2*  LOWEST ABS -> -5 -18 LOWEST }T
T{ LOWEST 1 MIN  LOWEST 1 MAX  -1 1 UMIN -> LOWEST 1 1 }T
T{ 3 3 9 WITHIN  9 3 9 WITHIN  -1 9 3 WITHIN  5 5 5 WITHIN -> TRUE FALSE TRUE FALSE }T
T{ LOWEST HIGHEST <=  LOWEST HIGHEST U<=  0 0>=  1 0<= -> TRUE FALSE TRUE FALSE }T

T{ 70000. DNEGATE  -70000. DABS -> -70000. 70000. }T
T{ -1 0 1 M+  0 1 -1 M+ -> 0 1  -1 0 }T
T{ LOWEST 0 D2*  0 1 D2/  -3. D2/ -> 0 1  LOWEST 0  -2. }T
T{ -1 0 0 1 D<  1 0 -1 0 D<  -1. 1. D<  -1. 1. DU< -> TRUE TRUE TRUE FALSE }T
T{ 1 2 1 2 D=  1 2 2 2 D=  1 2 1 3 D<> -> TRUE FALSE TRUE }T
T{ 5. 5. D>=  5. 5. D>  0 1 D0=  0. D0=  0 1 D0> -> TRUE FALSE FALSE TRUE TRUE }T
T{ -5. 3. DMIN  -5. 3. DMAX -> -5. 3. }T
T{ 2000000000. 30000 30001 M*/ -> 1999933335. }T
T{ -100. 3 7 M*/  -70. 3 7 M*/ -> -43. -30. }T
T{ 1000003. 10 UD/MOD -> 3 100000. }T

T{ S" 1 0 /" THROWS 0<> -> TRUE }T
T{ S" 0 5 5 UM/MOD" THROWS 0<> -> TRUE }T
