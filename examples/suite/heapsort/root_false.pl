% Heapify brings the minimum to the root.
% False. The bug: meld/3 with the comparison of a max-heap.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/faulty/meld_larger_on_top.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).
:- cata_abs tree(int) ==> treeroot(T, HasRoot, Root).

false :-
    constr(~((HasMin = HasRoot) & (HasMin => (Min = Root)))),
    listmin(Xs, HasMin, Min),
    treeroot(T, HasRoot, Root),
    heapify(Xs, T).
