% Run n jobs on two machines. Finish as early as possible, and then start the jobs early.
#const n = 5.

job(1..n).
machine(left;right).
duration(J,J\3+1) :- job(J).
before(J,2*J) :- job(J), job(2*J).
horizon(H) :- H = #sum { D,J : duration(J,D) }.

{ start(J,0..H-D) } = 1 :- duration(J,D), horizon(H).
{ runs(J,M) : machine(M) } = 1 :- job(J).

busy(J,S..S+D-1) :- start(J,S), duration(J,D).
uses(J,M,T) :- busy(J,T), runs(J,M).
:- machine(M), horizon(H), T = 0..H, #count { J : uses(J,M,T) } > 1.
:- before(J,K), busy(J,T), start(K,S), S <= T.

open(T) :- busy(_,T).
open(T-1) :- open(T), T > 0.
:~ open(T). [1@2,T]
:~ start(J,S). [S@1,J]

#show start/2.
#show runs/2.
