divides(D, N) :- N mod D =:= 0.
false :- between(-3, 3, N), \+ divides(0, N).
