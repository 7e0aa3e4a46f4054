\ Finding words, and the search order. These run only while loading.

INTERNAL

: FOUND ( nt -- xt 1 | xt -1 )
   DUP (COMPILING-ACTION) {: word action :}
   action word =  action 0<> STATE @ 0<> AND  OR IF action 1 ELSE word -1 THEN ;

: CHECK-ORDER ( n -- n )  DUP 0= IF  S" the search order is empty" -50 HOST-FAIL  THEN ;
: FIRST-LIST ( -- wid )  GET-ORDER CHECK-ORDER  OVER >R  0 DO DROP LOOP  R> ;
: REPLACE-FIRST ( wid -- )  >R GET-ORDER CHECK-ORDER NIP R> SWAP SET-ORDER ;
: .LIST ( wid -- )  DUP FORTH-WORDLIST = IF DROP ." FORTH " ELSE . THEN ;

EXTERNAL

: FIND ( c-addr -- c-addr 0 | xt 1 | xt -1 )  DUP COUNT FIND-NAME  DUP IF NIP FOUND THEN ;
: SEARCH-WORDLIST ( c-addr u wid -- 0 | xt 1 | xt -1 )  FIND-NAME-IN  DUP IF FOUND THEN ;

: NAME>INTERPRET ( nt -- xt | 0 )  DUP (COMPILE-ONLY?) 0= AND ;
: NAME>COMPILE ( nt -- x xt )
   DUP (COMPILING-ACTION) ?DUP IF  NIP ['] EXECUTE  ELSE  ['] COMPILE,  THEN ;
: TRAVERSE-WORDLIST ( i*x xt wid -- j*x )
   0 {: visit list word :}
   BEGIN  word list (OLDER-WORD) TO word  word WHILE  word visit EXECUTE 0= UNTIL THEN ;

: >ORDER ( wid -- )  >R GET-ORDER R> SWAP 1+ SET-ORDER ;
: ALSO ( -- )  FIRST-LIST >ORDER ;
: PREVIOUS ( -- )  GET-ORDER CHECK-ORDER NIP 1- SET-ORDER ;
: ONLY ( -- )  -1 SET-ORDER ;
: DEFINITIONS ( -- )  FIRST-LIST SET-CURRENT ;
: FORTH ( -- )  FORTH-WORDLIST REPLACE-FIRST ;
: VOCABULARY ( "name" -- )  CREATE WORDLIST ,  DOES> @ REPLACE-FIRST ;
: ORDER ( -- )  GET-ORDER 0 ?DO .LIST LOOP  ."  current: " GET-CURRENT .LIST ;
