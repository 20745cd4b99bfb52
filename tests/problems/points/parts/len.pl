:- pred len(list(int), int).
:- mode len(in, out).
:- cata len/2-1.
len([], 0).
len([_|T], N) :- N = M + 1, len(T, M).
