\ A word may leave a result in a 68000 address register, of which its caller wants only a byte.
\ targets: 68000
\ output: ""
: W0 {: l0 :} 3 127 AND -1000 */MOD ROT 255 AND 256 */ 3 ;
: W1 5 IF -1 - 2 3 4 W0 DROP DROP XOR ELSE -1 - THEN 1 OR 0 SWAP UM/MOD W0 W0 DROP DROP DROP ;
: MAIN 1 2 3 4 5 W1 DROP DROP ;
