lowest([], M, M).
lowest([X|Xs], A, M) :- ( X < A -> B = X ; B = A ), lowest(Xs, B, M).
false :- lowest([X], inf, M), M == X.
