% A week of lessons with quotas, a cap for each day, and no lesson of a subject alone in its day.
day(1..7). hour(1..8).
needs(maths,25). needs(club(1..8),2).
{ class(D,H,S) : needs(S,_) } 1 :- day(D), hour(H).
:- needs(S,N), #count { D,H : class(D,H,S) } != N.
:- day(D), needs(S,_), #count { H : class(D,H,S) } > 4.
:- day(D), needs(S,_), #count { H : class(D,H,S) } = 1.
