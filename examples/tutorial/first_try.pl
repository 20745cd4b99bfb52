% A first try at selection sort. It has a bug, which the tutorial finds.
:- include(catabs(lists)).

:- pred selectsort(list(int), list(int)).
selectsort([], []).
selectsort([X|Xs], [Min|Ys]) :- pick(X, Xs, Min, Rest), selectsort(Rest, Ys).

% pick(X, Xs, Min, Rest): Min is the least element of [X|Xs], and Rest has the others.
:- pred pick(int, list(int), int, list(int)).
pick(X, [], X, []).
pick(X, [Y|Ys], Min, [Y|Rest]) :- X =< Y, pick(X, Ys, Min, Rest).
pick(X, [Y|Ys], Min, [Y|Rest]) :- X > Y, pick(Y, Ys, Min, Rest).

:- cata_abs list(int) ==> listcount(X, L, N).

false :- Before =\= After, listcount(X, Xs, Before), listcount(X, Ys, After), selectsort(Xs, Ys).
