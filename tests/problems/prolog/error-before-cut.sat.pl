big(D) :- 10 // D > 1, !.
false :- D = 0, \+ big(D).
