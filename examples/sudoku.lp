% cell(R,C,N): row R, column C holds the digit N.
digit(1..9).
box(R,C,(R-1)/3*3 + (C-1)/3) :- digit(R), digit(C).

1 { cell(R,C,N) : digit(N) } 1 :- digit(R), digit(C).

:- digit(R), digit(N), not 1 { cell(R,C,N) : digit(C) } 1.
:- digit(C), digit(N), not 1 { cell(R,C,N) : digit(R) } 1.
:- B = 0..8, digit(N), not 1 { cell(R,C,N) : box(R,C,B) } 1.

% The clues.
cell(1,2,5). cell(1,6,4). cell(1,7,7).
cell(2,1,8). cell(2,3,2). cell(2,7,4). cell(2,9,9).
cell(3,5,3). cell(3,8,6).
cell(4,4,4). cell(4,5,7). cell(4,9,2).
cell(5,2,3). cell(5,8,8).
cell(6,1,1). cell(6,5,9). cell(6,6,8).
cell(7,2,7). cell(7,5,2).
cell(8,1,2). cell(8,3,9). cell(8,7,5). cell(8,9,6).
cell(9,3,5). cell(9,4,6). cell(9,8,4).

#show cell/3.
