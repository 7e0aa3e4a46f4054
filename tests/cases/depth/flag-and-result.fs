\ A word whose flag says how many results it has.
\ keys: "a5"
\ output: "no 5 99 "
: DIGIT? ( char -- n true | false )  '0' - DUP 10 U< DUP 0= IF NIP THEN ;
: TRY ( -- )  KEY DIGIT? IF . ELSE ." no " THEN ;
: MAIN  99 TRY TRY . ;
