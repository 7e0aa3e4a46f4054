\ Scaling is right on both sides of the factors whose product fits a 32-bit cell.
\ targets: 68000
\ keys: "A"
\ output: "153382327 0 153391689 1 -153391690 -6 -153391689 0 -107367629 -100 -384 3 "
: SHOW ( n1 n2 n3 -- )  */MOD . . ;
: MAIN
   KEY 32767 + 'A' - {: edge :}
   edge edge 7 SHOW  edge 1+ edge 1+ 7 SHOW  edge INVERT DUP -7 SHOW
   edge INVERT 1- edge 7 SHOW  edge 100 * edge -1000 SHOW  edge NEGATE 3 256 SHOW ;
