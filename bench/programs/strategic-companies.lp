% A least set of companies that makes every good, is closed under control, and has the first two.
% bench/losses.js adds who makes and owns what.
keep(A) ; keep(B) :- make(A,B).
keep(C) :- owned(C,O,P,Q,R), keep(O), keep(P), keep(Q), keep(R).
:- not keep(1).
:- not keep(2).
