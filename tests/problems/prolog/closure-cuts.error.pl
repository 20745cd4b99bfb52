try(G) :- G, fail.
try(_).
false :- try((true, !)).
