% Heapify establishes the heap invariant.
:- include('../../programs/heapsort.pl').
:- include('../../programs/parts/meld.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs tree(int) ==> is_heap(T, B), treeroot(T, HasRoot, Root).

false :- constr(~Heap), is_heap(T, Heap), heapify(_, T).
