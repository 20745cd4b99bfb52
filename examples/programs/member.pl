% search(K, Xs, Found): linear search that stops at the first K.
:- pred search(int, list(int), bool).
search(_, [], false).
search(K, [K|_], true).
search(K, [X|Xs], Found) :- X =\= K, search(K, Xs, Found).
