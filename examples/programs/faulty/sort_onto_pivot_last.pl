% sort_onto/3 that puts the pivot behind the upper part.
:- pred sort_onto(list(int), list(int), list(int)).
sort_onto([], Acc, Acc).
sort_onto([Pivot|Xs], Acc, Ys) :-
    partition(Pivot, Xs, Low, High),
    sort_onto(High, [Pivot|Acc], Upper),
    sort_onto(Low, Upper, Ys).
