\ A local hides a word of the same name, until the end of its definition.
\ keys: "2"
\ output: "2 12 "
: SCALE {: dup swap :}  dup swap * dup + ;
: MAIN  KEY '0' - DUP 5 SCALE SWAP . . ;
