vertex(v0). vertex(v1). vertex(v2).
vertex(v3). vertex(v4). vertex(v5).
edge(v0,v1). edge(v1,v2). edge(v2,v0).
edge(v3,v4). edge(v4,v5). edge(v5,v3).
