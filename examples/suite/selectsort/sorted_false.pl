% Selection sort returns an ascending list.
% False. The bug: pick/4 that settles for the first element smaller than X.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/faulty/pick_first_smaller.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min), is_asorted(L, Up).

false :- constr(~Up), is_asorted(Ys, Up), selectsort(Xs, Ys).
