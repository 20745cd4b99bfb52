% Two ascending lists append to one if the first starts no higher than the second.
% False: it is the end of the first that matters.
:- include(catabs(lists)).
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> is_asorted(L, Up), hd(L, HasFirst, First).

false :-
    constr((((UpX & UpY) & ((HasX & HasY) => (FirstX =< FirstY))) & ~UpZ)),
    is_asorted(Xs, UpX),
    is_asorted(Ys, UpY),
    is_asorted(Zs, UpZ),
    hd(Xs, HasX, FirstX),
    hd(Ys, HasY, FirstY),
    append(Xs, Ys, Zs).
