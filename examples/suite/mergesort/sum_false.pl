% Mergesort returns a list whose sum is at least the maximum of the input.
% False: elements may be negative.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/parts/split.pl').
:- include('../../programs/parts/merge.pl').

:- cata_abs list(int) ==> listsum(L, Sum), listmax(L, HasMax, Max).

false :-
    constr((HasMax & (Sum < Max))), listmax(Xs, HasMax, Max), listsum(Ys, Sum), mergesort(Xs, Ys).
