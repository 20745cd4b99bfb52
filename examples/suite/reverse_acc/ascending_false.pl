% Reversal with an accumulator turns an ascending list of two or more elements into one that does
% not ascend.
% False: all elements may be equal.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/parts/reverse_onto.pl').

:- cata_abs list(int) ==> is_asorted(L, Up), hd(L, HasFirst, First), listsize(L, N).

false :-
    constr(((UpX & UpY) & (N >= 2))),
    listsize(Xs, N),
    is_asorted(Xs, UpX),
    is_asorted(Ys, UpY),
    reverse(Xs, Ys).
