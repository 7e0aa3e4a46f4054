\ A buffer that is aligned to a page by masking.
\ keys: "m"
\ output: "0 m-1 "
CREATE ROOM 512 ALLOT  ROOM 255 + -256 AND CONSTANT PAGE0
: MAIN  PAGE0 256 KEY FILL  PAGE0 255 AND .  PAGE0 255 OR C@ EMIT  PAGE0 ROOM - 256 U< . ;
