% Appending adds up the lengths.
% False. The bug: append/3 whose base case returns the wrong list.
:- include(catabs(lists)).
:- include('../../programs/faulty/append_forgets_second.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :-
    constr(NZ =\= NX + NY),
    listsize(Xs, NX),
    listsize(Ys, NY),
    listsize(Zs, NZ),
    append(Xs, Ys, Zs).
