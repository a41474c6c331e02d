% Touch every edge with as few vertices as possible.
{ cover(V) } :- vertex(V).
:- edge(U,V), not cover(U), not cover(V).

#minimize { 1,V : cover(V) }.

vertex(a). vertex(b). vertex(c). vertex(d). vertex(e).
edge(a,b). edge(b,c). edge(c,a).
edge(c,d). edge(d,e).

#show cover/1.
