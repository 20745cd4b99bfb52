value(N, N) :- integer(N).
value(A+B, V) :- value(A, X), value(B, Y), V is X + Y.
value(-A, V) :- value(A, X), V is -X.
mirror(N, N) :- integer(N).
mirror(A+B, D+C) :- mirror(A, C), mirror(B, D).
mirror(-A, -B) :- mirror(A, B).
false :- mirror(E, F), value(E, V), value(F, W), V =\= W.
