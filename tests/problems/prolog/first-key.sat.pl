store(K, V, Pairs, [K-V|Pairs]).
false :- store(K, V, Old, New), memberchk(K-W, New), W \== V.
