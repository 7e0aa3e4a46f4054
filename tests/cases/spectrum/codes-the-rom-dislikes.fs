\ A line feed is no "?", and the empty block is printed even by a dot command.
\ targets: zx48 next
\ keys: "\x7f"
\ output: "a\nb\nc d"
: MAIN  ." a" 10 EMIT ." b" 13 EMIT ." c" KEY 1+ EMIT ." d" ;
