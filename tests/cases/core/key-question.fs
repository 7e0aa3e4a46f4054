\ KEY? takes nothing.
\ keys: "xy"
\ output: "-1 -1 xy0 "
: MAIN  KEY? . KEY? .  BEGIN KEY? WHILE KEY EMIT REPEAT  KEY? . ;
