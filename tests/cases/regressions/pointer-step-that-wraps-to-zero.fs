\ A multiple of the index that never changes cannot count the rounds.
\ keys: "\x41\x41\x41"
\ output: "1065 1300 "
CREATE DATUM 1 C,
: MAIN
  KEY 2001 1 DO  I 15 LSHIFT + 1+  2 +LOOP  32767 AND .
  KEY DATUM C!
  0 KEY DUP 40 + SWAP DO  I [ 1 CELLS 8 * 1- ] LITERAL LSHIFT DATUM +
    [ -1 1 RSHIFT INVERT ] LITERAL - C@ +  2 +LOOP . ;
