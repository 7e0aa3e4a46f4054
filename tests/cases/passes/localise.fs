\ A variable that one word alone uses still keeps its value from call to call.
\ keys: "\x03\x02"
\ output: "101 202 205 103 206 201 106 212 211 107 214 209 109 218 221 110 220 219 "
\ output: "112 224 231 115 230 225 119 238 233 "
VARIABLE TOTAL  100 TOTAL !
: ADD ( n -- )  0 DO  I 1+ TOTAL +!  TOTAL @ DUP . 2* DUP . 7 XOR .  LOOP ;
: MAIN  KEY ADD  KEY ADD  4 ADD ;
