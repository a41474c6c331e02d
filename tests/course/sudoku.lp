% Sudoku with boxes of n by n. The clues are about half the cells of a shifted pattern.
#const n = 3.

digit(1..n*n).
box(R,C,((R-1)/n,(C-1)/n)) :- digit(R), digit(C).
cell(R,C,(n*(R-1)+(R-1)/n+C-1)\(n*n)+1) :- digit(R), digit(C), (R*R+3*C*R+C)\7 < 3.

1 { cell(R,C,D) : digit(D) } 1 :- digit(R), digit(C).
:- digit(R), digit(D), not 1 { cell(R,C,D) : digit(C) } 1.
:- digit(C), digit(D), not 1 { cell(R,C,D) : digit(R) } 1.
:- box(_,_,B), digit(D), #count { R,C : cell(R,C,D), box(R,C,B) } != 1.

#show cell/3.
