:- op(700, xfx, likes).
ann likes bob.
bob likes cat.
false :- X likes Y, \+ Y likes X.
