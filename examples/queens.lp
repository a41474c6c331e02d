% Place n queens so that no two attack each other.
#const n=8.
line(1..n).

1 { queen(R,C) : line(C) } 1 :- line(R).

:- line(C), 2 { queen(R,C) : line(R) }.
:- queen(R1,C1), queen(R2,C2), R1 < R2,
   R2 - R1 = |C2 - C1|.

#show queen/2.
