% A company controls another if it holds more than half of it, itself or through companies that it
% controls. Each of n companies holds 30% of the next two, and may buy another 25% of the next.
#const n = 6.

company(1..n).
owns(A,B,30,old) :- company(A), company(B), A < B <= A+2.
{ owns(A,A+1,25,new) : company(A), company(A+1) } 2.

controls(A,B) :- company(A), company(B), A != B,
    #sum { S,K : owns(A,B,S,K); S,C,K : controls(A,C), owns(C,B,S,K) } > 50.

#show controls/2.
