\ Data that nothing writes is read while compiling; data that is written is not.
\ keys: "\x05"
\ output: "22 33 44 5 "
CREATE FIXED 11 C, 22 C, 33 C, 44 C,
CREATE CHANGED 1 C, 2 C,
: MAIN  KEY CHANGED 1+ C!  FIXED 1+ C@ .  FIXED 2 + C@ .  FIXED 3 + C@ .  CHANGED 1+ C@ . ;
