rain :- not sun.
sun :- not rain.
sprinkler :- sun.
wet :- rain.
wet :- sprinkler, not tent.
