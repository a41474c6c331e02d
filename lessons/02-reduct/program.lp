tea :- not coffee.
coffee :- not tea.
awake :- coffee.
