\ SEARCH, and the words that trim strings.
\ output: "-1 at sat|-1 sat|0 the cat sat|-1 the cat sat|pad|0 bcdef"
: LOOK ( addr u -- )  S" the cat sat" 2SWAP SEARCH . TYPE ." |" ;
: MAIN  S" at" LOOK  S" sat" LOOK  S" sats" LOOK  S" " LOOK
   S" pad   " -TRAILING TYPE ." |"  S"    " -TRAILING NIP .  S" abcdef" 2 /STRING -1 /STRING TYPE ;
