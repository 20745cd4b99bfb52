% Reversal with an accumulator keeps the minimum.
% False. The bug: reverse_onto/3 that starts the accumulator afresh in each step.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/faulty/reverse_onto_forgets_accumulator.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    reverse(Xs, Ys).
