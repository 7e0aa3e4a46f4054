\ Deferred words, changed and read at run time.
\ keys: "a"
\ output: "99 388 -1 99 "
DEFER ACT   ' 1+ IS ACT
: TWICE ( n -- n' )  ACT ACT ;
: MAIN  KEY DUP TWICE .  ACTION-OF ACT  ['] 2* IS ACT  OVER TWICE .
   ['] ACT DEFER@ ['] 2* = .  ['] ACT DEFER!  TWICE . ;
