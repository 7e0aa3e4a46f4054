\ The addresses of a string and of a heap block can be taken apart while loading.
\ keys: "\x01"
\ output: "bc 0 7 "
S" abc" DROP  DUP 255 AND CONSTANT LOW  8 RSHIFT CONSTANT HIGH
40 ALLOCATE THROW 15 + -16 AND CONSTANT ROUNDED  7 ROUNDED !
: MAIN  HIGH 8 LSHIFT LOW OR KEY + 2 TYPE SPACE  ROUNDED 15 AND .  ROUNDED ? ;
