rain.
wet :- rain.
wet :- sprinkler.
slippery :- wet.
