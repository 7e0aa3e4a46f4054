\ What a variable held before a call says nothing of what it holds after it.
\ keys: "\x02\x03"
\ output: "****9 *******2 5 "
VARIABLE STATE-BYTE
: SPOIL ( n -- )  DUP STATE-BYTE C!  DUP 5 < IF  DUP 1+ RECURSE  THEN  DROP ;
: CHANGE ( -- )  STATE-BYTE C@ 9 < IF  STATE-BYTE C@ 1+ STATE-BYTE C!  RECURSE  42 EMIT  THEN ;
: MAIN
  7 STATE-BYTE C!  CHANGE  7 STATE-BYTE C!  CHANGE  STATE-BYTE C@ .
  KEY DUP STATE-BYTE C!  CHANGE  STATE-BYTE C!  STATE-BYTE C@ .
  KEY SPOIL  STATE-BYTE C@ . ;
