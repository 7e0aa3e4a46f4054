\ A jump table, at both of its ends, in a gap, and just outside it.
\ keys: "\x30\x31\x32\x33\x34\x35\x36\x37\x38\x39\x3a\x3b\x3c"
\ output: "--abcd-efghi-"
: SHOW ( n -- )
  CASE
    2 OF ." a" ENDOF  3 OF ." b" ENDOF  4 OF ." c" ENDOF  5 OF ." d" ENDOF  7 OF ." e" ENDOF
    8 OF ." f" ENDOF  9 OF ." g" ENDOF  10 OF ." h" ENDOF  11 OF ." i" ENDOF  ." -"
  ENDCASE ;
: MAIN  13 0 DO  KEY 48 - SHOW  LOOP ;
