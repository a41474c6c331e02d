% Birds fly, unless they are penguins or may be hurt. Of n birds, every third is a penguin, and of
% birds 1 and 2 one is hurt. Bird 4 is both a racer, which normally migrates, and a pet, which
% normally does not.
#const n = 7.

bird(1..n).
penguin(B) :- bird(B), B\3 = 0.
hurt(1) ; hurt(2).
racer(4).
pet(4).

flies(B) :- bird(B), not abnormal(B), not -flies(B).
-flies(B) :- penguin(B).
abnormal(B) :- hurt(B).

migrates(B) :- racer(B), flies(B), not -migrates(B).
-migrates(B) :- pet(B), not migrates(B).

all_fly :- flies(B) : bird(B).

#show flies/1.
#show -flies/1.
#show migrates/1.
#show -migrates/1.
#show all_fly/0.
#show unknown(B) : bird(B), not flies(B), not -flies(B).
