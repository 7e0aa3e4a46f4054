\ Every way to put a string into a definition.
\ output: "dot plain counted7 0 a\"bA\\   !32 \n"
: COUNTED ( -- c-addr )  C" counted" ;
: MAIN  ." dot " S" plain " TYPE  COUNTED COUNT TYPE  COUNTED C@ .  S" " NIP .
   S\" a\"b\x41\\" TYPE  3 SPACES  0 SPACES  -2 SPACES  [CHAR] ! EMIT  BL . CR ;
