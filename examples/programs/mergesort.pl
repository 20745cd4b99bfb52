% Top-down mergesort. Needs parts/split.pl and parts/merge.pl.
:- pred mergesort(list(int), list(int)).
mergesort([], []).
mergesort([X], [X]).
mergesort([X, Y|Rest], Sorted) :-
    split(Rest, Xs, Ys),
    mergesort([X|Xs], SortedXs),
    mergesort([Y|Ys], SortedYs),
    merge(SortedXs, SortedYs, Sorted).
