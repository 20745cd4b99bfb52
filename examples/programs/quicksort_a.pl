% Quicksort with an accumulator. Needs parts/sort_onto.pl and parts/partition.pl.
:- pred quicksort(list(int), list(int)).
quicksort(Xs, Sorted) :- sort_onto(Xs, [], Sorted).
