vertex(1..5). start(2).
edge(1,2). edge(2,3). edge(3,1).
edge(3,4). edge(4,5). edge(5,3).
