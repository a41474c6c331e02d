flies :- bird, not -flies.
-flies :- penguin.
bird.
penguin :- not sparrow.
sparrow :- not penguin.
