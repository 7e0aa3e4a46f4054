\ A jump table, at both of its ends, in a gap, and just outside it.
\ keys: "\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c"
\ output: "--abcd-efghi-"
: SHOW ( n -- )
  CASE
    2 OF ." a" ENDOF  3 OF ." b" ENDOF  4 OF ." c" ENDOF  5 OF ." d" ENDOF  7 OF ." e" ENDOF
    8 OF ." f" ENDOF  9 OF ." g" ENDOF  10 OF ." h" ENDOF  11 OF ." i" ENDOF  ." -"
  ENDCASE ;
: MAIN  13 0 DO  KEY SHOW  LOOP ;
