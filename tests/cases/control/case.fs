\ CASE, with a default, a computed key and one case inside another.
\ keys: "0123459z"
\ output: "zero one two  even odd odd even "
: NAME ( n -- )
   CASE  0 OF ." zero" ENDOF  1 OF ." one" ENDOF  1 1+ OF ." two" ENDOF  3 OF ENDOF
      DUP 1 AND CASE 0 OF ." even" ENDOF ." odd" ENDCASE
   ENDCASE SPACE ;
: MAIN  8 0 DO KEY '0' - NAME LOOP ;
