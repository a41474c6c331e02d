% A job shop: each piece goes through its steps in order, and a
% machine does one step at a time. step(Piece,Number,Machine,Hours).
step(chair,1,saw,2).  step(chair,2,lathe,3).  step(chair,3,brush,2).
step(table,1,saw,3).  step(table,2,brush,3).  step(table,3,lathe,1).
step(stool,1,lathe,2).  step(stool,2,saw,2).  step(stool,3,brush,1).

#const deadline = 10.
{ start(P,N,0..deadline-H) } = 1 :- step(P,N,_,H).

busy(P,N,M,T..T+H-1) :- start(P,N,T), step(P,N,M,H).
:- busy(P,N,M,T), busy(Q,K,M,T), (P,N) < (Q,K).
:- busy(P,N,_,T), start(P,N+1,S), S <= T.

% Start everything as early as can be.
#minimize { T,P,N : start(P,N,T) }.

#show start/3.
