% Two weeks of three shifts, two nurses on each, with few single days off at the start.
nurse(1..8). day(1..14). shift(early;late;night).
{ works(N,D,S) : shift(S) } 1 :- nurse(N), day(D).
:- day(D), shift(S), not 2 { works(N,D,S) } 2.
:- works(N,D,(late;night)), works(N,D+1,early).
on(N,D) :- works(N,D,_).
:- nurse(N), not 10 { on(N,D) } 11.
:- nurse(N), day(D), on(N,D+I) : I = 0..4.
:- nurse(N), 5 { works(N,D,night) }.
:~ on(N,D), not on(N,D+1), on(N,D+2), D < 4. [1,N,D]
#show works/3.
