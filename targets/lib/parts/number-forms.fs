\ Has the interpreter read more forms of number, on the target and at build time. The library has defined:
\
\    OTHER-FORM ( c-addr u -- d double? )  for a word that is no standard number; it throws if that is none at all
\    NOTE-STANDARD ( double? -- )          to be told of each standard number

\ The standard's forms come first, then these, then those of any library that was loaded before.
:NONAME ( c-addr u -- d double? )
   2DUP 2>R ['] NUMBER CATCH 0= IF  2R> 2DROP  DUP NOTE-STANDARD EXIT  THEN
   2DROP 2R@ ['] OTHER-FORM CATCH
   DUP -13 = IF  DROP 2DROP 2R> [ ACTION-OF READ-NUMBER COMPILE, ]  ELSE  2R> 2DROP THROW  THEN ;
PATCHES-HOOK READ-NUMBER

HOST
' NOTE-STANDARD PATCHES-HOST-HOOK NUMBER-READ

:NONAME ( c-addr u -- i*x i )
   2DUP ['] OTHER-FORM CATCH 0= IF  >R 2SWAP 2DROP R> IF 2 ELSE DROP 1 THEN  EXIT THEN
   2DROP [EARLIER-NUMBER] ;
PATCHES-HOST-HOOK OTHER-NUMBER
TARGET
