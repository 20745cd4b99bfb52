% Selection sort keeps the length.
% False. The bug: pick/4 that does not put a beaten candidate back.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/faulty/pick_drops_candidate.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), selectsort(Xs, Ys).
