% Two ascending lists append to one if the first ends no higher than the second starts.
:- include(catabs(lists)).
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> is_asorted(L, Up), hd(L, HasFirst, First), listlast(L, HasLast, Last).

false :-
    constr((((UpX & UpY) & ((HasX & HasY) => (LastX =< FirstY))) & ~UpZ)),
    is_asorted(Xs, UpX),
    is_asorted(Ys, UpY),
    is_asorted(Zs, UpZ),
    listlast(Xs, HasX, LastX),
    hd(Ys, HasY, FirstY),
    append(Xs, Ys, Zs).
