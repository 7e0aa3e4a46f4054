: MAIN  1 .
