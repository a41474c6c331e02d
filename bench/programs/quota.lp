% 25 lessons in a week, and at most 4 a day.
day(1..7). hour(1..8).
{ maths(D,H) } :- day(D), hour(H).
:- #count { D,H : maths(D,H) } != 25.
:- day(D), #count { H : maths(D,H) } > 4.
