\ The stack can be read, changed and cut back through its address.
\ keys: "\x01"
\ output: "20 <3> 10 99 30 3 <1> 10 "
: MAIN
   10 20 30  SP@ KEY CELLS +  DUP ?  99 SWAP !  .S
   SP@ SP0 @ SWAP - 1 CELLS / .
   SP@ 2 CELLS + SP!  .S DROP ;
