% Heapsort on a skew heap. Needs parts/meld.pl and parts/drain.pl.
:- include(catabs(trees)).

:- pred heapsort(list(int), list(int)).
heapsort(Xs, Sorted) :- heapify(Xs, Heap), drain(Heap, Sorted).

:- pred heapify(list(int), tree(int)).
heapify([], leaf).
heapify([X|Xs], Heap) :- heapify(Xs, Rest), meld(node(leaf, X, leaf), Rest, Heap).
