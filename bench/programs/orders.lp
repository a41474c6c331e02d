% Direct the edges of a graph so that there is no cycle, and a path from the last vertex to the first.
vertex(1..24).
edge(X,Y) :- vertex(X), vertex(Y), X < Y, (X*Y+X)\3 != 1.
1 { arc(X,Y); arc(Y,X) } 1 :- edge(X,Y).
path(X,Y) :- arc(X,Y).
path(X,Z) :- path(X,Y), path(Y,Z).
:- path(X,X).
:- not path(24,1).
#show arc/2.
