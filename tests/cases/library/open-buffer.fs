\ A last CREATE with no data of its own names the free memory, clear of the library's variables.
\ keys: "\x07"
\ output: "7 7 12 "
VARIABLE SIZE  500 SIZE !
CREATE BUFFER
: MAIN  BUFFER SIZE @ KEY FILL  12. <# #S #>  BUFFER C@ .  BUFFER 499 + C@ .  TYPE SPACE ;
