% Translated from coins.esra by calque. To run:
%   clingo asp.lp DATA.lp

% The bounds of these variables follow from the constraint.

#defined amount/1.

% twos_max follows from the constraints and the data.
#defined twos_max/1.

{ twos(Twos) : Twos = 0..TwosMax } = 1 :- twos_max(TwosMax).

% threes_max follows from the constraints and the data.
#defined threes_max/1.

{ threes(Threes) : Threes = 0..ThreesMax } = 1 :- threes_max(ThreesMax).

:- twos(Twos), threes(Threes), amount(Amount), 2*Twos+3*Threes != Amount.

#show twos/1.
#show threes/1.
