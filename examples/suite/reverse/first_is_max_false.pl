% The reverse of a descending list starts with the maximum.
% False: it starts with the minimum.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> is_dsorted(L, Down), listmax(L, HasMax, Max), hd(L, HasFirst, First).

false :-
    constr(((Down & Has) & (First =\= Max))),
    is_dsorted(Xs, Down),
    listmax(Xs, Has, Max),
    hd(Ys, _, First),
    reverse(Xs, Ys).
