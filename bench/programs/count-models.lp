% A million answer sets and no search.
{ bit(1..20) }.
