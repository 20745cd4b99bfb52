% Reversing a list of bytes keeps its checksum.

:- pred checksum(list(bv(8)), bv(8)).
:- cata checksum/2-1.
checksum([], 0).
checksum([Byte|Bytes], bvxor(Byte, Rest)) :- checksum(Bytes, Rest).

:- pred reverse_onto(list(bv(8)), list(bv(8)), list(bv(8))).
reverse_onto([], Done, Done).
reverse_onto([Byte|Bytes], Done, All) :- reverse_onto(Bytes, [Byte|Done], All).

:- spec reverse_onto(Bytes, Done, All) ==>
       checksum(Bytes, A), checksum(Done, B) => checksum(All, C), C = bvxor(A, B).
