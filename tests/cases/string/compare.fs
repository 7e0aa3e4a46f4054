\ COMPARE looks at characters first, and then at lengths.
\ keys: "b"
\ output: "0 -1 1 -1 1 1 1 "
CREATE WORD1 'a' C, 0 C, 'c' C,
: VERSUS ( addr u -- )  WORD1 3 2SWAP COMPARE . ;
: MAIN  KEY WORD1 1+ C!  S" abc" VERSUS  S" abd" VERSUS  S" ab" VERSUS  S" abcd" VERSUS
   S" B" VERSUS  S" " VERSUS  200 WORD1 C!  S" z" VERSUS ;
