\ A copy of a value must not take its registers in another order while it is still needed.
\ targets: z80 z80n 6502
\ keys: "\xff\xfe"
\ output: "\xfe\xff\xfe\xff"
: SHOW DUP EMIT 8 RSHIFT EMIT ;
: INPUT KEY 8 LSHIFT KEY OR ;
CREATE B0 40 ALLOT B0 40 ERASE
: W0 3 0 DO DUP B0 I + C! LOOP DUP 3 ;
: MAIN 4 0 DO INPUT W0 DROP SHOW SHOW LOOP B0 40 TYPE ;
