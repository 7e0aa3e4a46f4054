\ Each level of a recursion has its own loop index.
\ keys: "3"
\ output: "abc abd acd bcd abe ace bce ade bde cde "
CREATE CHOSEN 4 ALLOT
: CHOOSE ( limit depth -- )
   DUP 0= IF 2DROP CHOSEN 3 TYPE SPACE EXIT THEN
   SWAP 0 ?DO  I 'a' + OVER CHOSEN + 1- C!  I OVER 1- RECURSE  LOOP DROP ;
: MAIN  5 KEY '0' - CHOOSE ;
