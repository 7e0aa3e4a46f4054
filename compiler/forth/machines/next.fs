\ A NextZXOS dot command. Any status but 0 ends in the report "Aborted".

ROUTINE: (PAGE) dot_page ( -- )
ROUTINE: LEAVE-PROGRAM dot_leave ( status -- )

\ A dot command must not print $80, the empty block.
: (EMIT) ( char -- )  $FF AND  DUP $80 = IF DROP BL THEN  >SPECTRUM ROM-PRINT ;
: (HALT) ( status -- )  LEAVE-PROGRAM  BEGIN AGAIN ;
