% Reversing a list twice gives the list back. No catamorphism into numbers can
% show this, so catabs proves it by induction.

:- pred append(list(int), list(int), list(int)).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

:- pred reverse(list(int), list(int)).
reverse([], []).
reverse([X|Xs], Zs) :- reverse(Xs, Ys), append(Ys, [X], Zs).

false :- reverse(Xs, Ys), reverse(Ys, Zs), Xs \= Zs.
