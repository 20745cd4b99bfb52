% Linear search succeeds exactly if the key occurs at least once.
:- include(catabs(lists)).
:- include('../../programs/member.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(~(Found = (N >= 1))), listcount(K, Xs, N), search(K, Xs, Found).
