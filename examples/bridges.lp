% Two bridges between the triangles.
edge(v2,v3). edge(v5,v0).
