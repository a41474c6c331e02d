% Colour the vertices so that the ends of each edge differ.
colour(red; green; blue).

1 { paint(V,C) : colour(C) } 1 :- vertex(V).
:- edge(U,V), paint(U,C), paint(V,C).

vertex(1..6).
edge(1,2). edge(2,3). edge(3,1).
edge(4,5). edge(5,6). edge(6,4).
edge(1,4). edge(2,5). edge(3,6).

#show paint/2.
