\ What stands for stream.fs and including.fs on a board with no files. These words work at build time only,
\ where words.fs gives each a stand-in.

| : ?HAS-FILES ( -- ) BUILDING? 0= ABORT" this board has no files: they can be read at build time only" ;

HOST | : NOTHING-OPEN: ( "name" -- ) CREATE  DOES> NOT-OPEN THROW ; TARGET

| NOTHING-OPEN: (OPEN-FILE)       | NOTHING-OPEN: (CREATE-FILE)    | NOTHING-OPEN: (CLOSE-FILE)
| NOTHING-OPEN: (DELETE-FILE)     | NOTHING-OPEN: (RENAME-FILE)    | NOTHING-OPEN: (FLUSH-FILE)
| NOTHING-OPEN: (READ-FILE)       | NOTHING-OPEN: (READ-LINE)      | NOTHING-OPEN: (WRITE-FILE)
| NOTHING-OPEN: (FILE-POSITION)   | NOTHING-OPEN: (FILE-SIZE)      | NOTHING-OPEN: (REPOSITION-FILE)
| NOTHING-OPEN: (RESIZE-FILE)     | NOTHING-OPEN: (INCLUDE-FILE)

| : (INCLUDED) ( c-addr u -- ) 2DROP ?HAS-FILES ;
| : (REQUIRED) ( c-addr u -- ) 2DROP ?HAS-FILES ;
