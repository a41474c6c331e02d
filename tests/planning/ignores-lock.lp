{ go(B,T) : door(A,B) } 1 :- at(A,T-1), T = 1..n.
at(A,0) :- start(A).
at(B,T) :- go(B,T).
at(A,T) :- at(A,T-1), not go(_,T), T = 1..n.
:- goal(A), not at(A,n).
#show go/2.
