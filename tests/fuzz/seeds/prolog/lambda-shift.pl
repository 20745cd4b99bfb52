:- use_module(library(yall)).
shift(D, Xs, Ys) :- maplist([X,Y]>>(Y is X + D), Xs, Ys).
false :- shift(1, Xs, Ys), sum_list(Xs, A), sum_list(Ys, B), length(Xs, N), B =\= A + N.
