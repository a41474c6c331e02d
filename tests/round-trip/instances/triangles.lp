vertex(1..6). start(1).
edge(1,2). edge(2,3). edge(3,1).
edge(4,5). edge(5,6). edge(6,4).
edge(3,4). edge(6,1).
