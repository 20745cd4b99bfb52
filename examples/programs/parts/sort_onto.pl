% sort_onto(Xs, Acc, Ys): Ys is Xs, sorted, followed by Acc.
:- pred sort_onto(list(int), list(int), list(int)).
sort_onto([], Acc, Acc).
sort_onto([Pivot|Xs], Acc, Ys) :-
    partition(Pivot, Xs, Low, High),
    sort_onto(High, Acc, Upper),
    sort_onto(Low, [Pivot|Upper], Ys).
