% Translated from pile.mzn by calque. To run:
%   clingo asp.lp

% Discs, of which none lies on one as small.

% A term is an array of these tags, with arrays of their payloads. Its root is at 1, and what lies
% below p is at p + 1.
pile(1..3).
pile_name(1,bottom). pile_name(2,on). pile_name(3,no_pile).

% The term p.
{ p_tag(I,T) : T = 1..3 } = 1 :- I = 1..3.

{ p_value(I,V) : V = 1..2 } = 1 :- I = 1..3.

:- p_tag(1,3).
:- P = 1..3, not p_tag(P,2), not p_value(P,1).
:- p_tag(P,2), P+1 <= 3, p_tag(P+1,3).
:- P = 1..3, P+1 <= 3, not p_tag(P,2), not p_tag(P+1,3).
:- P = 1..3, P+1 > 3, not p_tag(P,1), not p_tag(P,3).

:- p_tag(1,2), p_tag(2,2), p_value(1,V1), p_value(2,V2), V1 >= V2.
:- p_tag(1,1).

#show p_tag(I,TName) : p_tag(I,T), pile_name(T,TName).
#show p_value/2.
