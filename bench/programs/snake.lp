% A path through four squares of a board that never touches itself. Reachability recurses through a count.
#const n=14.
square((1..n,1..n)).
next((A,B),(C,D)) :- square((A,B)), square((C,D)), |A-C| + |B-D| = 1.
{ on(P) } :- square(P).
:- on(P), 3 { on(Q) : next(P,Q) }.
:- not on((n,n)). :- not on((n/2,n/2)). :- not on((2,n-2)).
reached((1,1)). :- not on((1,1)).
reached(P) :- on(P), 1 { reached(Q) : next(Q,P) }.
:- on(P), not reached(P).
#show on/1.
