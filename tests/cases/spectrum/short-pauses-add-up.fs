\ MS waits whole frames of 20 ms, and carries the remainder to the next pause.
\ targets: zx48 next
\ output: "7 "
: FRAMES ( -- u )  $5C78 @ ;
: MAIN  20 MS FRAMES  20 0 DO 7 MS LOOP  FRAMES SWAP - . ;
