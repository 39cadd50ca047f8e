% Translated from lookup.e by calque. To run:
%   clingo asp.lp

% An index out of range makes its comparison false.

{ i(I) : I = 0..4 } = 1.
{ big }.

table(1,3). table(2,8). table(3,9).
i_all :- i(I), I >= 1, I <= 3, table(I,V), V > 5.
:- big, not i_all.
:- not big, i_all.

#show i/1.
#show big/0.
