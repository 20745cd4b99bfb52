% Lengths cannot tell these lists apart, so T_wo is unsatisfiable whether or not the property holds.
:- include('parts/len.pl').
:- cata_abs list(int) ==> len(L, N).

zeros([]).
zeros([0|Xs]) :- zeros(Xs).
has(X, [X|_]).
has(X, [_|Xs]) :- has(X, Xs).

false :- zeros(Xs), has(1, Xs).
