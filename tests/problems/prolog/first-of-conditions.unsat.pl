first_abs(L, Y) :- member(X, L), ( X > 0 -> Y = X ; Y is -X ), Y > 1, !.
false :- first_abs([-2,3], Y), Y =:= 2.
