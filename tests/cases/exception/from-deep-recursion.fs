\ A throw is caught at any depth of a deep recursion, from any depth below that.
\ keys: "x"
\ output: "2368 "
\ targets: 6502 68000
DEFER 'DIVE
VARIABLE CATCHER
: DIVE ( n -- x )
   DUP 0= IF  7 THROW  THEN
   DUP CATCHER @ = IF  DUP 1- ACTION-OF 'DIVE CATCH NIP + EXIT  THEN
   DUP 1- RECURSE 1 XOR + ;
' DIVE IS 'DIVE
: MAIN  KEY  0 OVER 1+ 1 DO  I CATCHER !  OVER DIVE + $FFF AND  LOOP . DROP ;
