person(N, A) :- string(N), integer(A), A >= 0.
false :- person(_, A), A > 200.
