% A robot with two hands carries 6 balls from room a to room b, in 11 steps of parallel actions.
ball(1..6). hand(l;r). room(a;b). step(1..11).
robot(a,0).
at(B,a,0) :- ball(B).
{ move(T) } :- step(T).
{ pick(B,H,T) : ball(B) } 1 :- hand(H), step(T).
{ drop(B,H,T) } :- holds(B,H,T-1), step(T).
robot(R,T) :- robot(R,T-1), step(T), not move(T).
robot(R,T) :- robot(S,T-1), move(T), room(R), R != S.
holds(B,H,T) :- pick(B,H,T).
holds(B,H,T) :- holds(B,H,T-1), step(T), not drop(B,H,T).
at(B,R,T) :- drop(B,_,T), robot(R,T-1).
at(B,R,T) :- at(B,R,T-1), step(T), not pick(B,_,T).
:- move(T), pick(_,_,T).
:- move(T), drop(_,_,T).
:- pick(B,l,T), pick(B,r,T).
:- pick(B,_,T), robot(R,T-1), not at(B,R,T-1).
:- pick(_,H,T), holds(_,H,T-1).
:- ball(B), not at(B,b,11).
