% Place n queens so that none attacks another.
#const n = 6.

{ queen(R,1..n) } = 1 :- R = 1..n.
{ queen(1..n,C) } = 1 :- C = 1..n.

rising(R,C,R+C) :- R = 1..n, C = 1..n.
falling(R,C,R-C) :- R = 1..n, C = 1..n.
:- D = 2..2*n, 2 { queen(R,C) : rising(R,C,D) }.
:- D = 1-n..n-1, 2 { queen(R,C) : falling(R,C,D) }.

#show queen/2.
