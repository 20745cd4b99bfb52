name(catabs).
title('Verify constrained Horn clauses over datatypes by catamorphic abstraction').
version('0.1.0').
keywords([verification, chc, horn, catamorphism, smt]).
