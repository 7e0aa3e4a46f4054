\ The smallest program: forthcast run examples/hello.fs

: MAIN ( -- )  ." Hello, world!" CR ;
