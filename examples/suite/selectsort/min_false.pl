% Selection sort keeps the minimum.
% False. The bug: pick/4 that goes on with the beaten candidate.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/faulty/pick_keeps_candidate.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    selectsort(Xs, Ys).
