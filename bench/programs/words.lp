% A sum of words, with a rule for each triple of values that add up.
l(a;b;c;d;e;f). d(0..9). 1{is(L,D):d(D)}1 :- l(L).
:- d(D), 2{is(L,D)}.
w0(1*A+10*E+100*F) :- is(a,A),is(e,E),is(f,F).
w1(1*B+10*B+100*C) :- is(b,B),is(c,C).
w2(1*B+10*E+100*C+1000*D) :- is(b,B),is(c,C),is(d,D),is(e,E).
ok :- w0(X),w1(Y),w2(Z), X+Y=Z+0. :- not ok.
#show is/2.
