% The shortest round trip through n cities, scattered on a grid of streets.
#const n = 6.

city(1..n).
at(C,(C*C*7)\23,(C*11)\17) :- city(C).
distance(A,B,|XA-XB|+|YA-YB|) :- at(A,XA,YA), at(B,XB,YB), A != B.

{ go(A,B) : distance(A,B,_) } = 1 :- city(A).
{ go(A,B) : distance(A,B,_) } = 1 :- city(B).

reached(B) :- go(1,B).
reached(B) :- reached(A), go(A,B).
:- city(C), not reached(C).

#minimize { D,A,B : go(A,B), distance(A,B,D) }.

#show go/2.
