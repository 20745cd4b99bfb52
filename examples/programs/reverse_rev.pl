% Double reversal. Needs reverse.pl and append.pl.
:- pred reverse_twice(list(int), list(int)).
reverse_twice(Xs, Zs) :- reverse(Xs, Ys), reverse(Ys, Zs).
