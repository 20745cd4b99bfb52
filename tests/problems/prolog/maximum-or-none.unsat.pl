largest([], none).
largest([X|Xs], M) :- largest(Xs, N), ( N == none -> M = X ; M is max(X, N) ).
false :- largest([1,5], M), M \== 1.
