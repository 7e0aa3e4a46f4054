\ ABORT and ABORT" are throws, and a caught one prints nothing.
\ output: "-1 -2 0 "
: GIVE-UP  ABORT ;  : COMPLAIN  TRUE ABORT" unseen" ;  : CONTENT  FALSE ABORT" unseen" ;
: MAIN  ['] GIVE-UP CATCH .  ['] COMPLAIN CATCH .  ['] CONTENT CATCH . ;
