% Permuting keeps the minimum.
% False. The bug: select/3 that puts X back in the place of each element it passes.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/faulty/select_wrong_variable.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    permutation(Xs, Ys).
