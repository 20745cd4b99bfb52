% permutation(Xs, Ys) holds for every arrangement Ys of Xs. Needs parts/select.pl.
:- pred permutation(list(int), list(int)).
permutation([], []).
permutation(Xs, [Y|Ys]) :- select(Y, Xs, Rest), permutation(Rest, Ys).
