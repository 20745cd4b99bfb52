% select/3 that loses the elements before X.
:- pred select(int, list(int), list(int)).
select(X, [X|Xs], Xs).
select(X, [_|Xs], Rest) :- select(X, Xs, Rest).
