% Selection sort neither loses nor invents an element.
% False. The bug: pick/4 that does not put a beaten candidate back.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/faulty/pick_drops_candidate.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :- constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), selectsort(Xs, Ys).
