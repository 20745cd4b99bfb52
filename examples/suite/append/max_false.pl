% The maximum of two lists appended is the greater of their maxima.
% False: one list may be empty, and its stand-in 0 may exceed the other maximum.
:- include(catabs(lists)).
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(((HasX v HasY) & (MaxZ =\= ite(MaxX >= MaxY, MaxX, MaxY)))),
    listmax(Xs, HasX, MaxX),
    listmax(Ys, HasY, MaxY),
    listmax(Zs, _, MaxZ),
    append(Xs, Ys, Zs).
