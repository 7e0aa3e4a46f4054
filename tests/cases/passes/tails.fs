\ Each arm of a choice in a loop gets its own copy of the end of the loop.
\ keys: "\x1b\x28"
\ output: "445 "
: MAIN  KEY  KEY 0 DO  DUP 1 AND IF  DUP 2* + 1+  ELSE  2/  THEN  LOOP . ;
