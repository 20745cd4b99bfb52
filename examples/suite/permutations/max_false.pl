% Permuting keeps the maximum at the end of a list.
% False: any element may come last.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/parts/select.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max), listlast(L, HasLast, Last).

false :-
    constr(((Has & (LastX = Max)) & (LastY =\= Max))),
    listmax(Xs, Has, Max),
    listlast(Xs, _, LastX),
    listlast(Ys, _, LastY),
    permutation(Xs, Ys).
