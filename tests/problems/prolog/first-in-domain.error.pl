:- use_module(library(clpfd)).
pick(X) :- X in 1..5, indomain(X), !.
t :- pick(X), X > 1.
false :- t.
