% Selection sort. Needs parts/pick.pl.
:- pred selectsort(list(int), list(int)).
selectsort([], []).
selectsort([X|Xs], [Min|Sorted]) :- pick(X, Xs, Min, Rest), selectsort(Rest, Sorted).
