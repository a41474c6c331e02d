% Colour a wheel: a hub joined to every vertex of a ring of n.
#const n = 5.
#const colours = 4.

vertex(0..n).
edge(0,1..n).
edge(V,V\n+1) :- V = 1..n.

{ colour(V,1..colours) } = 1 :- vertex(V).
:- edge(U,V), colour(U,C), colour(V,C).

#show colour/2.
