\ A full heap refuses more and leaves PAD alone, and freed neighbours join into one large block.
\ keys: "\x03"
\ output: "-1 -1 pad 0 "
VARIABLE CHAIN
: HOARD ( u -- )  BEGIN  DUP ALLOCATE 0= WHILE  CHAIN @ OVER !  CHAIN !  REPEAT 2DROP ;
: RELEASE ( a-addr -- )  BEGIN ?DUP WHILE  DUP @ SWAP FREE THROW  REPEAT ;
: MAIN
   S" pad" PAD SWAP MOVE
   KEY NEGATE ALLOCATE NIP 0<> .
   400 DUP HOARD  DUP ALLOCATE NIP 0<> .
   CHAIN @ @ RELEASE  PAD 3 TYPE SPACE
   3 * ALLOCATE NIP . ;
