\ A word list is the head of its name or 0, a link in the chain of all lists, and its threads.

| : WORDLIST, ( -- wid )
   ALIGN HERE  0 ,  HERE WORDLISTS @ ,  #THREADS 0 DO 0 , LOOP  WORDLISTS LINK! ;
