:- use_module(library(ordsets)).
:- spec ord_add_element(S, _, T) ==> is_ordset(S) => is_ordset(T).
