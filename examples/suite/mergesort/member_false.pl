% Mergesort neither loses nor invents an element.
% False. The bug: split/3 that deals in pairs and loses an element that is left over.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/faulty/split_drops_odd_one.pl').
:- include('../../programs/parts/merge.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :- constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), mergesort(Xs, Ys).
