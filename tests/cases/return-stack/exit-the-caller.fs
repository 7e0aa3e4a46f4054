\ R> DROP leaves the calling word as well.
\ keys: "01"
\ output: "in on in done"
: ?LEAVE-CALLER ( flag -- )  IF R> DROP THEN ;
: TRY ( -- )  ." in "  KEY '1' = ?LEAVE-CALLER  ." on " ;
: MAIN  TRY TRY ." done" ;
