% One pass of bubblesort carries the maximum to the end.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/parts/bubble.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max), listlast(L, HasLast, Last).

false :-
    constr(Last =\= ite((HasMax & (Max > X)), Max, X)),
    listmax(Xs, HasMax, Max),
    listlast(Ys, _, Last),
    bubble(X, Xs, Ys, _).
