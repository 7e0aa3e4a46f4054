\ Waiting for a key that will never come ends the run.
\ keys: "abc"
\ output: "ABC"
: MAIN  BEGIN KEY 32 - EMIT AGAIN ;
