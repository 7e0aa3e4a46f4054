\ The distance between two definitions, and a walk from one to the other.
\ output: "5 2 3 5 7 11 11 "
CREATE PRIMES 2 , 3 , 5 , 7 , 11 ,  HERE CONSTANT PRIMES-END
PRIMES-END PRIMES - 1 CELLS / CONSTANT #PRIMES
: MAIN  #PRIMES .  PRIMES-END PRIMES DO I ? 1 CELLS +LOOP  PRIMES-END 1 CELLS - ? ;
