\ The product in */ is kept at double width.
\ keys: "d"
\ output: "10000 -9967 67 5634 2000 0 "
: MAIN  KEY  30000 OVER 300 */ .  -30000 OVER 301 */MOD . .  DUP 177 * 113 355 */ .
   20000 UM* 1000 UM/MOD . . ;
