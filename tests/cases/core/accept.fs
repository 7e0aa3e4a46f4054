\ ACCEPT echoes what it takes, and stops at Return.
\ keys: "abc\nde\n"
\ output: "abc 3 abc|de 2 de|"
CREATE LINE 10 ALLOT
: MAIN  2 0 DO  LINE 10 ACCEPT DUP .  LINE SWAP TYPE ." |"  LOOP ;
