: MAIN  10 0 DO  I . THEN ;
