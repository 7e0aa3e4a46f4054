\ More lines than the Spectrum's screen holds, which must not make it ask "scroll?".
\ output: "0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n0\n1\n2\n3\n4\n"
\ output: "5\n6\n7\n8\n9\n0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n"
: MAIN  50 0 DO I 10 MOD 0 .R CR LOOP ;
