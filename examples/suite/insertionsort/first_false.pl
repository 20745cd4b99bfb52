% Insertion sort puts the maximum first.
% False: it sorts upwards.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/parts/place.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max), hd(L, HasFirst, First).

false :-
    constr(~((HasMax = HasFirst) & (HasMax => (Max = First)))),
    listmax(Xs, HasMax, Max),
    hd(Ys, HasFirst, First),
    insertionsort(Xs, Ys).
