\ An address outside a table, to which the index brings it back.
\ keys: "C"
\ output: "3 9 "
CREATE POINTS 1 C, 3 C, 3 C, 2 C,  CREATE OTHER 9 C,
POINTS 'A' - CONSTANT BY-LETTER
: MAIN  KEY BY-LETTER + C@ .  OTHER C@ . ;
