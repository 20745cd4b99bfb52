% Equalities and disequalities on datatypes are dropped, never decided.
:- include('parts/len.pl').
:- cata_abs list(int) ==> len(L, N).

step([], []).
step([_|Xs], [_|Ys]) :- step(Xs, Ys).
changed(Xs, Ys) :- constr(~(Xs = Ys)), step(Xs, Ys).

false :- M =\= N, len(Xs, N), len(Ys, M), changed(Xs, Ys).
