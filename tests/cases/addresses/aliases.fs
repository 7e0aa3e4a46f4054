\ A store through a pointer changes the variable that it points to, and no other.
\ keys: "01"
\ output: "1 23 22 2 "
VARIABLE A  VARIABLE B  VARIABLE POINTER
: AIM ( flag -- )  IF A ELSE B THEN POINTER ! ;
: TRY ( -- )  1 A ! 2 B !  KEY '0' - AIM  3 0 DO  A @ B @ + POINTER @ +!  LOOP  A ? B ? ;
: MAIN  TRY TRY ;
