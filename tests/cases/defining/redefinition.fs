\ A new definition hides an old one only from what comes later.
\ output: "old old new 1 2 "
: GREET ." old " ;  : EARLY GREET ;  : GREET GREET ." new " ;
VARIABLE X  1 X !  : FIRST-X X @ ;  VARIABLE X  2 X !
MARKER FORGET-IT  : GREET ." forgotten " ;  FORGET-IT
: MAIN  EARLY GREET FIRST-X . X @ . ;
