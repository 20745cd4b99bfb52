max(X, Y, X) :- X >= Y, !.
max(_, Y, Y).
false :- max(X, Y, Z), Z < X.
