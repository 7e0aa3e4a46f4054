\ Freed memory is used again, and a request for too much fails.
\ output: "-1 "
: MAIN  2000 0 DO  600 ALLOCATE THROW  I OVER !  FREE THROW  LOOP  -100 ALLOCATE 0<> . DROP ;
