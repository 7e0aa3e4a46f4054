\ A list that was linked with HERE while loading, and is changed at run time.
\ keys: "b"
\ output: "dcba dca "
VARIABLE HEAD  0 HEAD !
: ITEM ( char -- )  ALIGN HERE HEAD @ , HEAD ! C, ;
'a' ITEM 'b' ITEM 'c' ITEM 'd' ITEM
: .LIST ( -- )  HEAD BEGIN @ ?DUP WHILE DUP CELL+ C@ EMIT REPEAT SPACE ;
: REMOVE ( char -- )
   >R HEAD BEGIN DUP @ CELL+ C@ R@ <> WHILE @ REPEAT  DUP @ @ SWAP !  R> DROP ;
: MAIN  .LIST KEY REMOVE .LIST ;
