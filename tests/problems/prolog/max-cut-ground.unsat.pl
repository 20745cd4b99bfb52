max(X, Y, X) :- X >= Y, !.
max(_, Y, Y).
false :- max(3, 1, 1).
