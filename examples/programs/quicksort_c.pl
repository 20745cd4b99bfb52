% Quicksort with concatenation. Needs parts/partition.pl and append.pl.
:- pred quicksort(list(int), list(int)).
quicksort([], []).
quicksort([Pivot|Xs], Ys) :-
    partition(Pivot, Xs, Low, High),
    quicksort(Low, Lower),
    quicksort(High, Upper),
    append(Lower, [Pivot|Upper], Ys).
