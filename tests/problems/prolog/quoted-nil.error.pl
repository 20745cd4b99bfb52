:- use_module(library(lists)).
false :- '[]' \== [].
