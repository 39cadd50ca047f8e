% Translated from ladder.mzn by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% Rungs at different heights, none closer to the next than `gap`.

int: n;
int: gap;  % the least distance
array[1..n] of var 0..5: height;

predicate spaced(var int: low, var int: high) = low + gap <= high;

constraint forall (i in 1..n - 1) (spaced(height[i], height[i + 1]));

% The top rung is at an odd height.
constraint height[n] mod 2 = 1;

solve satisfy;

output ["height = \(height)\n"];
