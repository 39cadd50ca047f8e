% Translated from pairs.sdl by calque. To run:
%   minizinc -a minizinc.mzn

% Two of three players form a team, but the first and the second do not get on.

% record Picked: player: Player;
% guess exactly 2 Picked from Player where Picked.player == Player;
% Picked has a cell for each record that may be true, in ascending order.
array[1..3] of var bool: Picked;

% guess exactly 2 Picked from Player where Picked.player == Player;
array[1..1] of set of int: total1_Picked = [{1, 2, 3}];
constraint sum (a in total1_Picked[1]) (Picked[a]) = 2;

% The rivals stay apart.
% deny from Picked as a, Picked as b where a.player.number == 1 and b.player.number == 2;
constraint not Picked[1] \/ not Picked[2];

solve satisfy;

array[int] of string: Picked_records :: output_only = [
  "picked(player(1))", "picked(player(2))", "picked(player(3))"
];
output [
  "Picked = {", join(", ", [Picked_records[i] | i in 1..3 where fix(Picked[i])]), "}\n"
];
