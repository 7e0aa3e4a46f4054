: HELLO  ." hello" ;
