% Quicksort returns a sorted list.
%
% The query speaks of sortedness alone, but the proof must know that everything left of the pivot is
% at most everything right of it. So the abstraction also observes the minimum and the maximum.

:- pred quicksort(list(int), list(int)).
quicksort([], []).
quicksort([Pivot|Xs], Sorted) :-
    partition(Pivot, Xs, Low, High),
    quicksort(Low, SortedLow),
    quicksort(High, SortedHigh),
    append(SortedLow, [Pivot|SortedHigh], Sorted).

% partition(Pivot, Xs, Low, High): Low has the elements of Xs up to Pivot, and High the others.
:- pred partition(int, list(int), list(int), list(int)).
partition(_, [], [], []).
partition(Pivot, [X|Xs], [X|Low], High) :- X =< Pivot, partition(Pivot, Xs, Low, High).
partition(Pivot, [X|Xs], Low, [X|High]) :- X > Pivot, partition(Pivot, Xs, Low, High).

:- pred append(list(int), list(int), list(int)).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

% The catamorphisms, written out to show their form; catabs(lists) has them ready to include.
% They must be total, so a flag says whether the list has a minimum, a maximum or a head at all.
:- pred listmin(list(int), bool, int).
:- mode listmin(in, out, out).
:- cata listmin/3-1.
listmin([], Has, Min) :- constr(Has = false), constr(Min = 0).
listmin([H|T], Has, Min) :-
    constr(Has = true), constr(Min = ite((HasT & (MinT < H)), MinT, H)), listmin(T, HasT, MinT).

:- pred listmax(list(int), bool, int).
:- mode listmax(in, out, out).
:- cata listmax/3-1.
listmax([], Has, Max) :- constr(Has = false), constr(Max = 0).
listmax([H|T], Has, Max) :-
    constr(Has = true), constr(Max = ite((HasT & (MaxT > H)), MaxT, H)), listmax(T, HasT, MaxT).

:- pred hd(list(int), bool, int).
:- mode hd(in, out, out).
:- cata hd/3-1.
hd([], Has, Head) :- constr(Has = false), constr(Head = 0).
hd([H|_], Has, Head) :- constr(Has = true), constr(Head = H).

% A catamorphism may call another on the tail. The transformation brings in hd by itself.
:- pred is_asorted(list(int), bool).
:- mode is_asorted(in, out).
:- cata is_asorted/2-1.
is_asorted([], B) :- constr(B = true).
is_asorted([H|T], B) :-
    constr(B = (HasT => ((H =< HeadT) & BT))), hd(T, HasT, HeadT), is_asorted(T, BT).

:- cata_abs list(int) ==> listmin(L, HasMin, Min), listmax(L, HasMax, Max), is_asorted(L, B).

:- pred unsorted.
unsorted :- constr(B = false), is_asorted(Sorted, B), quicksort(Xs, Sorted).
:- query unsorted/0.
