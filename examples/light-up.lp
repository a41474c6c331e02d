% Light Up: put lamps on free squares so that every free square is lit, no lamp
% shines on another, and a wall with a number has that many lamps beside it.
#const n = 7.
square(1..n,1..n).
wall(2,1; 5,2; 7,2; 2,3; 4,4; 6,5; 1,6; 3,6; 6,7).
hint(2,1,1; 5,2,2; 2,3,2; 4,4,4; 6,5,2; 1,6,1; 3,6,2; 6,7,1).

free(X,Y) :- square(X,Y), not wall(X,Y).
way(1,0; -1,0; 0,1; 0,-1).

{ lamp(X,Y) : free(X,Y) }.

% A ray goes on until a wall stops it.
ray(X+U,Y+V,U,V) :- lamp(X,Y), way(U,V), free(X+U,Y+V).
ray(X+U,Y+V,U,V) :- ray(X,Y,U,V), way(U,V), free(X+U,Y+V).
lit(X,Y) :- ray(X,Y,_,_).

:- lamp(X,Y), lit(X,Y).
:- free(X,Y), not lamp(X,Y), not lit(X,Y).
:- hint(X,Y,N), not N = #count { U,V : way(U,V), lamp(X+U,Y+V) }.

#show lamp/2.
