% Translated from knapsack.esra by calque. To run:
%   clingo --quiet=1 asp.lp DATA.lp

% A set variable, and a sum over it to maximise.

#defined items/1.
#defined items_name/2.

% cst Weight : Items -> nat
#defined weight/2.

% cst Value : Items -> nat
#defined value/2.

#defined capacity/1.

% var Packed : Items[nat]
{ packed(I) } :- items(I).

:- capacity(Capacity), #sum { W,I : packed(I), weight(I,W) } > Capacity.

#maximize { V,I : packed(I), value(I,V); 0@0 }.

#show.
#show packed(IName) : packed(I), items_name(I,IName).
