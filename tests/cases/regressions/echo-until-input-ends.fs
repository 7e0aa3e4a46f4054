\ One 68000 instruction reads a key and prints it. It prints nothing once the input has ended.
\ keys: "ab"
\ output: "ab"
: MAIN  BEGIN KEY EMIT AGAIN ;
