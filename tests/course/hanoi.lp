% Move n discs from peg a to peg c in the least number of steps. Disc 1 is the smallest.
#const n = 3.

peg(a;b;c).
disc(1..n).
step(1..2**n-1).
on(D,a,0) :- disc(D).

{ move(D,P,T) : disc(D), peg(P) } = 1 :- step(T).
moved(D,T) :- move(D,_,T).
on(D,P,T) :- move(D,P,T).
on(D,P,T) :- on(D,P,T-1), step(T), not moved(D,T).

% Disc D can neither leave nor reach a peg that holds a smaller disc.
blocked(D+1,P,T+1) :- on(D,P,T), disc(D+1), step(T+1).
blocked(D+1,P,T) :- blocked(D,P,T), disc(D+1).
:- move(D,P,T), blocked(D,P,T).
:- moved(D,T), on(D,P,T-1), blocked(D,P,T).
:- move(D,P,T), on(D,P,T-1).

:- disc(D), not on(D,c,2**n-1).

#show move/3.
