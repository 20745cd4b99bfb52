% sort_onto/3 that starts the upper part afresh.
:- pred sort_onto(list(int), list(int), list(int)).
sort_onto([], Acc, Acc).
sort_onto([Pivot|Xs], _, Ys) :-
    partition(Pivot, Xs, Low, High),
    sort_onto(High, [], Upper),
    sort_onto(Low, [Pivot|Upper], Ys).
