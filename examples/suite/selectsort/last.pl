% Selection sort puts the maximum last.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/parts/pick.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max), listlast(L, HasLast, Last).

false :-
    constr(~((HasMax = HasLast) & (HasMax => (Max = Last)))),
    listmax(Xs, HasMax, Max),
    listlast(Ys, HasLast, Last),
    selectsort(Xs, Ys).
