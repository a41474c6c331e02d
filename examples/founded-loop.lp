p.
p :- p.
