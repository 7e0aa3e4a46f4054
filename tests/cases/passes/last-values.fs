\ After a fixed number of rounds, a multiple of the index is known without stepping it.
\ keys: "\x05"
\ output: "5 6 7 8 9 10 11 12 13 14 15 16 58 17 "
: MAIN  KEY 0  12 0 DO  DROP DUP . 1+  I 5 * 3 +  LOOP . . ;
