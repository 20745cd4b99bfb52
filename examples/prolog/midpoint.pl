midpoint(Lo, Hi, Mid) :- Mid is (Lo + Hi) // 2.

false :- Lo < Hi, midpoint(Lo, Hi, Mid), Mid >= Hi.
