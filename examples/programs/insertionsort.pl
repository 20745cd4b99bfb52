% Insertion sort. Needs parts/place.pl.
:- pred insertionsort(list(int), list(int)).
insertionsort([], []).
insertionsort([X|Xs], Sorted) :- insertionsort(Xs, Ys), place(X, Ys, Sorted).
