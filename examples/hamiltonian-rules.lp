in(U,V) :- edge(U,V), not out(U,V).
out(U,V) :- edge(U,V), not in(U,V).

:- in(U,V), in(U,W), V != W.
:- in(U,W), in(V,W), U != V.

reachable(V) :- in(v0,V).
reachable(V) :- reachable(U), in(U,V).

:- vertex(U), not reachable(U).
