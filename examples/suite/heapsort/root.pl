% Heapify brings the minimum to the root.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/parts/meld.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).
:- cata_abs tree(int) ==> treeroot(T, HasRoot, Root).

false :-
    constr(~((HasMin = HasRoot) & (HasMin => (Min = Root)))),
    listmin(Xs, HasMin, Min),
    treeroot(T, HasRoot, Root),
    heapify(Xs, T).
