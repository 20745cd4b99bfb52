% Quicksort returns a list whose sum is at least the maximum of the input.
% False: elements may be negative.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/parts/partition.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsum(L, Sum), listmax(L, HasMax, Max).

false :-
    constr((HasMax & (Sum < Max))), listmax(Xs, HasMax, Max), listsum(Ys, Sum), quicksort(Xs, Ys).
