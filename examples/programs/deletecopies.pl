% Keeps the first occurrence of each element. Needs parts/remove.pl.
:- pred delete_copies(list(int), list(int)).
delete_copies([], []).
delete_copies([X|Xs], [X|Ys]) :- remove(X, Xs, Others), delete_copies(Others, Ys).
