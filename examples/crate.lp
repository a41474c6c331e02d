% A robot pushes a crate onto its goal. It cannot pull.
floor(1..4,1..2; 2..4,3).
goal(1,1).
at(robot,1,2,0).
at(crate,3,2,0).

#const steps = 8.
time(0..steps).
way(right,1,0; left,-1,0; down,0,1; up,0,-1).

{ go(D,T) : way(D,_,_) } = 1 :- time(T), T > 0.

at(robot,X+U,Y+V,T) :- at(robot,X,Y,T-1), go(D,T), way(D,U,V).
pushed(T) :- at(robot,X,Y,T), at(crate,X,Y,T-1).
at(crate,X+U,Y+V,T) :- at(crate,X,Y,T-1), pushed(T), go(D,T), way(D,U,V).
at(crate,X,Y,T) :- at(crate,X,Y,T-1), time(T), not pushed(T).

:- at(_,X,Y,_), not floor(X,Y).
:- goal(X,Y), not at(crate,X,Y,steps).

#show go/2.
