% Pack the most valuable of n items without passing the weight limit.
#const n = 10.

item(I,(I*7)\11+2,(I*5)\13+1) :- I = 1..n.

#sum { W,I : pack(I) : item(I,W,_) } 2*n.
#maximize { V,I : pack(I), item(I,_,V) }.

#show pack/1.
#show heaviest(M) : M = #max { W : pack(I), item(I,W,_) }.
