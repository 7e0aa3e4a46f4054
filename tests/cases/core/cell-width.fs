\ Arithmetic wraps at the width of the target's cell.
\ output-16: "2 65535 -32768 32767 -11072 "
\ output-32: "4 4294967295 -2147483648 2147483647 120000 "
VARIABLE ZERO
: MAIN  1 CELLS .  ZERO @ 1- U.  -1 1 RSHIFT DUP 1+ . .  ZERO @ 400 + 300 * . ;
