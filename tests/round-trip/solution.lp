1 { in(U,V) : edge(U,V) } 1 :- vertex(U).
1 { in(U,V) : edge(U,V) } 1 :- vertex(V).
reached(V) :- start(V).
reached(V) :- reached(U), in(U,V).
:- vertex(V), not reached(V).
#show in/2.
