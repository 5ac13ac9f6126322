\ Samples of the code that begins a thread, and how long that is on this target.

BEGIN-LIBRARY
CDATA
| CREATE COLON-SAMPLE  COLON,  HERE COLON-SAMPLE - | EQU /COLON-ENTRY
| CREATE DOES-SAMPLE   DOES,   HERE DOES-SAMPLE - | EQU /DOES-ENTRY
IDATA
END-LIBRARY
