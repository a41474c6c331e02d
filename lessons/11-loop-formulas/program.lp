spark :- not damp.
damp :- not spark.
fire :- spark.
fire :- heat.
heat :- fire.
