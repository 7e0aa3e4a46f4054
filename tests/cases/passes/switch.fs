\ A jump table, at both of its ends, in a gap, and just outside it.
\ keys: "\x30\x31\x32\x33\x34\x35\x36\x37\x38\x39\x3a\x3b\x3c"
\ output: "Gforth 0.7.3, Copyright (C) 1995-2008 Free Software Foundation, Inc.\nGfo"
\ output: "rth comes with ABSOLUTELY NO WARRANTY; for details type `license'\nType `"
\ output: "bye' to exit\n\n"
: SHOW ( n -- )
  CASE
    2 OF ." a" ENDOF  3 OF ." b" ENDOF  4 OF ." c" ENDOF  5 OF ." d" ENDOF  7 OF ." e" ENDOF
    8 OF ." f" ENDOF  9 OF ." g" ENDOF  10 OF ." h" ENDOF  11 OF ." i" ENDOF  ." -"
  ENDCASE ;
: MAIN  13 0 DO  KEY 48 - NAME  LOOP ;
