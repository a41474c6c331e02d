vertex(a; b; c; d). start(a).
edge(a,b). edge(b,c). edge(c,d). edge(d,a).
edge(a,c). edge(c,b). edge(b,d).
