% Split numbers into two parts with the same sum. bench/losses.js adds the numbers.
{ left(I) } :- number(I,_).
:- half(H), #sum { N,I : left(I), number(I,N) } != H.
