\ An item that is on the return stack only if a flag says so.
\ keys: "10"
\ output: "a 7 a "
: MAYBE ( flag -- )  DUP IF 7 >R THEN  ." a "  IF R> . THEN ;
: MAIN  KEY '0' - MAYBE  KEY '0' - MAYBE ;
