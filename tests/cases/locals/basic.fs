\ Locals in order, assigned, and declared without a value.
\ keys: "3"
\ output: "36 "
: MIX {: a b c | sum -- n :}  a b - TO sum  c 0 DO sum a + TO sum LOOP  sum ;
: MAIN  10 4 KEY '0' - MIX . ;
