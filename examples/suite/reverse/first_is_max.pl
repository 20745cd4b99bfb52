% The reverse of an ascending list starts with the maximum.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> is_asorted(L, Up), listmax(L, HasMax, Max), hd(L, HasFirst, First).

false :-
    constr(((Up & Has) & (First =\= Max))),
    is_asorted(Xs, Up),
    listmax(Xs, Has, Max),
    hd(Ys, _, First),
    reverse(Xs, Ys).
