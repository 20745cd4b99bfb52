% One pass of bubblesort carries the minimum to the front.
% False: a small element moves one place in a pass.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/parts/bubble.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min), hd(L, HasFirst, First).

false :-
    constr(First =\= ite((HasMin & (Min < X)), Min, X)),
    listmin(Xs, HasMin, Min),
    hd(Ys, _, First),
    bubble(X, Xs, Ys, _).
