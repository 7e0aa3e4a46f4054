\ Bytes compare as unsigned, and a right shift brings in bits from above the byte.
\ keys: "\xc8\x64\x64\xc8"
\ output: "0 100 150 226 -1 0 150 226 "
: MAIN  2 0 DO  KEY KEY  2DUP < .  2DUP - 0 MAX .  2DUP + 2/ 255 AND .  * 4 RSHIFT 255 AND .  LOOP ;
