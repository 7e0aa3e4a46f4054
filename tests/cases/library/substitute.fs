\ Substitutions from loading and from run time work together.
\ keys: "x"
\ output: "2 Ada has 5% of x %no%"
CREATE TEXT 40 ALLOT
S" Ada" S" who" REPLACES  S" ?" S" what" REPLACES
: MAIN
   KEY TEXT C!  TEXT 1 S" what" REPLACES
   S" %who% has 5%% of %what% %no%" TEXT 40 SUBSTITUTE . TYPE ;
