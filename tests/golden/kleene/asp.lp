% Translated from kleene.e by calque. To run:
%   clingo asp.lp

% Under Kleene's semantics a negation does not rescue a division by zero, but a disjunction does.

{ x(X) : X = -1..2 } = 1.
{ y(Y) : Y = 0..1 } = 1.

x_div((2-(2\X+X)\X)/X) :- x(X), X != 0.
:- not y(1), x(0).
:- not y(1), x_div(1).

#show x/1.
#show y/1.
