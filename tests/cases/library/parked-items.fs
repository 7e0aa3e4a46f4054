\ N>R and NR> put a number of items aside that is not known until run time.
\ keys: "\x03\x00"
\ output: "1 3 4 3 2 1 0 "
: ASIDE ( x1 ... xn n -- x1 ... xn n )  N>R DUP . NR> ;
: MAIN  1 2 3 4 KEY ASIDE . . . .  KEY ASIDE . DROP ;
