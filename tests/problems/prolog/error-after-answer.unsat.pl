divides(D, N) :- ( ( D =:= 0 ; N mod D =:= 0 ) -> D > 0 ; fail ).
false :- D = 0, \+ divides(D, 4).
