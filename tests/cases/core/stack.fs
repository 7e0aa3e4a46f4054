\ Every stack shuffle, on values that arrive at run time.
\ keys: "abcdef"
\ output: "abcdef abcdfe abcfed abcdfe abfecd fecdab ecdabf ecdabf dabfda cdafbf daffff cda"
\ output: "fff 0 "
: SIX ( -- a b c d e f )  KEY KEY KEY KEY KEY KEY ;
: .6 ( a b c d e f -- a b c d e f )  5 PICK EMIT 4 PICK EMIT 3 PICK EMIT 2 PICK EMIT
   OVER EMIT DUP EMIT SPACE ;
: MAIN  SIX .6  SWAP .6  ROT .6  -ROT .6  2SWAP .6  2ROT .6  5 ROLL .6  0 ROLL .6
   2OVER .6 2DROP  TUCK .6 NIP  2DUP .6 2DROP  ?DUP .6 DROP  2DROP 2DROP 2DROP DEPTH . ;
