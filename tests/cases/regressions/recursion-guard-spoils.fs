\ The check for deep recursion changes a register, which callers must know.
\ targets: z80 z80n 6502
\ keys: ">"
\ output: ">\x00"
: SHOW DUP EMIT 8 RSHIFT EMIT ;
: W0 DUP IF 1- >R R@ RECURSE R@ RECURSE RDROP ELSE DROP THEN ;
: MAIN 1 2 KEY 7 3 AND W0 SHOW DROP DROP ;
