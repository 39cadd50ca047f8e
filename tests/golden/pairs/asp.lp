% Translated from pairs.sdl by calque. To run:
%   clingo asp.lp

% Two of three players form a team, but the first and the second do not get on.

% record Player: number: int;
% record Picked: player: Player;

player(1..3).

{ picked(player(Number)) : player(Number) } = 2.

% The rivals stay apart.
:- picked(player(1)), picked(player(2)).

#show picked/1.
