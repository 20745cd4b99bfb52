:- use_module(library(yall)).
:- use_module(library(apply)).
only(K, L, M) :- include([X]>>(X = K), L, M).
false :- only(1, [2], M), M == [2].
