flour.
eggs :- not vegan.
vegan :- not eggs.
batter :- flour, eggs.
pancake :- batter.
bread :- flour.
