% Insertion sort puts the minimum first.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/parts/place.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min), hd(L, HasFirst, First).

false :-
    constr(~((HasMin = HasFirst) & (HasMin => (Min = First)))),
    listmin(Xs, HasMin, Min),
    hd(Ys, HasFirst, First),
    insertionsort(Xs, Ys).
