: MAIN
   KEY IF ." yes"
   CR ;
