step(1..4).
at(0).
at(T) :- step(T), left(T-1).
left(T) :- at(T).
