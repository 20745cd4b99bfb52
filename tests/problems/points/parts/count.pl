:- pred count(int, list(int), int).
:- mode count(in, in, out).
:- cata count/3-2.
count(_, [], 0).
count(X, [H|T], N) :- N = ite(X = H, M + 1, M), count(X, T, M).
