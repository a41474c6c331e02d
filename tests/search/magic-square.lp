% A magic square. Each tuple is only a value, which draws the note `equal-tuples`.
#const n=5.
#const total = n*(n*n+1)/2.
1 { at(R,C,1..n*n) } 1 :- R = 1..n, C = 1..n.
1 { at(1..n,1..n,V) } 1 :- V = 1..n*n.
:- I = 1..n, #sum { V : at(I,_,V) } != total.
:- I = 1..n, #sum { V : at(_,I,V) } != total.
:- #sum { V : at(I,I,V) } != total.
:- #sum { V : at(I,n+1-I,V) } != total.
