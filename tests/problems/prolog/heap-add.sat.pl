:- use_module(library(heaps)).
:- spec add_to_heap(H, _, _, G) ==> is_heap(H) => is_heap(G).
