% The maximum of two non-empty lists appended is the greater of their maxima.
:- include(catabs(lists)).
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(((HasX & HasY) & (MaxZ =\= ite(MaxX >= MaxY, MaxX, MaxY)))),
    listmax(Xs, HasX, MaxX),
    listmax(Ys, HasY, MaxY),
    listmax(Zs, _, MaxZ),
    append(Xs, Ys, Zs).
