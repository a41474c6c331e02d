% Handed in by: Student A
1 { colour(X,1..2) } 1 :- node(X).
:- edge(X,Y), colour(X,C), colour(Y,C).
#show colour/2.
