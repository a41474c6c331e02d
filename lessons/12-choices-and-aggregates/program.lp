person(ann; bob; cy).

% Ann may come or not.
{ comes(ann) }.

% Bob and Cy each come if someone else does.
comes(P) :- person(P), P != ann,
   #count { Q : comes(Q), Q != P } >= 1.

#show comes/1.
