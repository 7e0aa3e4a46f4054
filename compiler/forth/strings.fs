\ The String word set, and its neighbours in Gforth.

: -TRAILING ( c-addr u -- c-addr u' )
   BEGIN DUP WHILE  2DUP + 1- C@ BL = WHILE  1-  REPEAT THEN ;

: SCAN ( c-addr u char -- c-addr' u' )
   >R  BEGIN DUP WHILE  OVER C@ R@ <> WHILE  1 /STRING  REPEAT THEN  RDROP ;
: SKIP ( c-addr u char -- c-addr' u' )
   >R  BEGIN DUP WHILE  OVER C@ R@ = WHILE  1 /STRING  REPEAT THEN  RDROP ;

INTERNAL
: ORDERING ( u1 u2 -- -1|0|1 )  2DUP = IF 2DROP 0 ELSE U< 1 OR THEN ;
: -TEXT ( c-addr1 c-addr2 u -- -1|0|1 )
   0 ?DO
      OVER C@ OVER C@ <> IF  C@ SWAP C@ U> 1 OR  UNLOOP EXIT  THEN
      1+ 1 UNDER+
   LOOP  2DROP 0 ;
EXTERNAL

: COMPARE ( c-addr1 u1 c-addr2 u2 -- -1|0|1 )
   {: first u1 second u2 :}
   first second u1 u2 UMIN -TEXT  DUP 0= IF  DROP u1 u2 ORDERING  THEN ;

: STR= ( c-addr1 u1 c-addr2 u2 -- flag )  ROT OVER = IF -TEXT 0= ELSE DROP 2DROP FALSE THEN ;
: STR< ( c-addr1 u1 c-addr2 u2 -- flag )  COMPARE 0< ;
: STRING-PREFIX? ( c-addr u prefix u' -- flag )
   ROT OVER U>= IF -TEXT 0= ELSE DROP 2DROP FALSE THEN ;

: SEARCH ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )
   {: text length wanted size :}
   text length BEGIN  DUP size U>= WHILE
      OVER wanted size -TEXT 0= IF TRUE EXIT THEN
      1 /STRING
   REPEAT  2DROP text length FALSE ;

: SAVE-MEM ( addr u -- addr' u )  DUP ALLOCATE THROW  SWAP 2DUP 2>R CMOVE 2R> ;

\ Substitution

: UNESCAPE ( c-addr u buffer -- buffer u' )
   0 {: buffer length :}
   0 ?DO
      COUNT  DUP '%' = IF  DUP buffer length + C!  1 +TO length  THEN
      buffer length + C!  1 +TO length
   LOOP  DROP buffer length ;

INTERNAL

\ A list of entries on the heap, each a link and then two strings: the name and its text.
VARIABLE SUBSTITUTIONS
: >NAME ( entry -- a-addr )  CELL+ ;
: >TEXT ( entry -- a-addr )  3 CELLS + ;

: SAME-NAME? ( c-addr1 u1 c-addr2 u2 -- flag )
   ROT OVER <> IF DROP 2DROP FALSE EXIT THEN
   0 ?DO
      OVER I + C@ TOUPPER  OVER I + C@ TOUPPER <> IF  2DROP FALSE UNLOOP EXIT  THEN
   LOOP  2DROP TRUE ;

: FIND-SUBSTITUTION ( c-addr u -- entry | 0 )
   2>R SUBSTITUTIONS BEGIN  @ DUP WHILE  DUP >NAME 2@ 2R@ SAME-NAME? UNTIL THEN  2RDROP ;

: ADD-SUBSTITUTION ( c-addr u -- entry )
   5 CELLS ALLOCATE THROW {: entry :}
   SAVE-MEM entry >NAME 2!  0 0 entry >TEXT 2!
   SUBSTITUTIONS @ entry !  entry SUBSTITUTIONS !  entry ;

\ Splits off a first part of the string, and gives the text that stands for it.
: NEXT-PART ( c-addr u -- rest u' text u'' substituted? )
   {: text length :}
   text C@ '%' <> IF  text length 1 /STRING  text 1 FALSE EXIT  THEN
   text length 1 /STRING '%' SCAN {: close left :}
   left 0= IF  close 0  text length FALSE EXIT  THEN
   close left 1 /STRING  length left - 1- {: size :}
   size 0= IF  text 1 FALSE EXIT  THEN
   text 1+ size FIND-SUBSTITUTION  DUP IF  >TEXT 2@ TRUE  ELSE  DROP text size 2 + FALSE  THEN ;

: EXPAND ( c-addr u buffer size -- u' n )
   0 0 {: buffer size length count :}
   BEGIN DUP WHILE
      NEXT-PART IF 1 +TO count THEN
      DUP size length - U> IF  2DROP 2DROP length -78 EXIT  THEN
      buffer length + SWAP  DUP +TO length  CMOVE
   REPEAT  2DROP length count ;

EXTERNAL

: REPLACES ( text u name u' -- )
   2DUP FIND-SUBSTITUTION  DUP IF NIP NIP ELSE DROP ADD-SUBSTITUTION THEN  >TEXT >R
   SAVE-MEM  R@ 2@ DROP FREE THROW  R> 2! ;

: SUBSTITUTE ( c-addr u buffer size -- buffer u' n )
   DUP ALLOCATE {: buffer size scratch failed :}   \ the text may overlap the buffer
   failed IF  2DROP buffer 0 -78 EXIT  THEN
   scratch size EXPAND {: length count :}
   scratch buffer length CMOVE  scratch FREE THROW  buffer length count ;
