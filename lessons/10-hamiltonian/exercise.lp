vertex(v0). vertex(v1). vertex(v2). vertex(v3).
edge(v0,v1). edge(v1,v2). edge(v2,v3). edge(v3,v0).

% No edge from a vertex to itself: that would be too easy.
:- edge(V,V).
