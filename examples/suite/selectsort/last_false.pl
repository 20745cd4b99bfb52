% Selection sort puts the maximum last.
% False. The bug: pick/4 that does not put a beaten candidate back.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/faulty/pick_drops_candidate.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max), listlast(L, HasLast, Last).

false :-
    constr(~((HasMax = HasLast) & (HasMax => (Max = Last)))),
    listmax(Xs, HasMax, Max),
    listlast(Ys, HasLast, Last),
    selectsort(Xs, Ys).
