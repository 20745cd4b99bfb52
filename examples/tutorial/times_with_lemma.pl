:- include(times).

:- spec times(N, K, Acc, Product) ==> true => Product = Acc + N * K.
