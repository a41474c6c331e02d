% Are there values for 24 variables so that, for all values of 30 others, some term is true?
% bench/losses.js adds the terms.
is(X) ; is(-X) :- X = 1..54.
holds :- term(A,B,C,D,E), is(A), is(B), is(C), is(D), is(E).
is(Y;-Y) :- holds, Y = 25..54.
:- not holds.
