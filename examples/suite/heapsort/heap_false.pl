% Heapify establishes the heap invariant.
% False. The bug: meld/3 with the comparison of a max-heap.
:- include('../../programs/heapsort.pl').
:- include('../../programs/faulty/meld_larger_on_top.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs tree(int) ==> is_heap(T, B), treeroot(T, HasRoot, Root).

false :- constr(~Heap), is_heap(T, Heap), heapify(_, T).
