% Bubblesort: make passes until one swaps nothing. Needs parts/bubble.pl.
:- pred bubblesort(list(int), list(int)).
bubblesort([], []).
bubblesort([X|Xs], Sorted) :- bubble(X, Xs, Sorted, false).
bubblesort([X|Xs], Sorted) :- bubble(X, Xs, Ys, true), bubblesort(Ys, Sorted).
