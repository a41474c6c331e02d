% Knights always tell the truth and knaves always lie. Of n islanders in a row, each odd one says
% "at least as many of us as my number are knaves", and each even one says "my neighbours are of
% different kinds", where the last one's second neighbour is the first.
#const n = 10.

person(1..n).
knight(P) ; knave(P) :- person(P).

right(P) :- person(P), P\2 = 1, #count { Q : knave(Q) } >= P.
right(P) :- person(P), P\2 = 0, 1 { knight(P-1); knight(P\n+1) } 1.

:- knight(P), not right(P).
:- knave(P), right(P).

#show knight/1.
