even(z).
even(s(N)) :- \+ even(N).
add(z, Y, Y).
add(s(X), Y, s(Z)) :- add(X, Y, Z).
false :- add(X, X, Y), \+ even(Y).
