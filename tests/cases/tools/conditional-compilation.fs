\ Text that is skipped while loading.
\ output: "yes nested inside"
[DEFINED] DUP [IF] : A ." yes " ; [ELSE] : A ." no " ; [THEN]
[UNDEFINED] NO-SUCH-WORD [IF] 0 [IF] rubbish [ELSE] : B ." nested " ; [THEN] [THEN]
[IFDEF] NO-SUCH-WORD rubbish [THEN]
: MAIN  A B [ 1 ] [IF] ." inside" [THEN] ;
