% Translated from tally.mzn by calque. To run:
%   minizinc -a minizinc.mzn

% Counts that stop at two.

% The extended type tally, as numbers in the order of its values.
int: many = 3;
set of int: tally = 0..3;

function var int: my_plus(var int: a, var int: b) =
  let { var bool: fits = a <= 2 /\ b <= 2 /\ a + b <= 2 } in
  if fits then let { var int: value = a + b; constraint value in 0..2 } in value else many endif;

var tally: x;
var tally: y;

constraint not reified(my_plus(x, x) = many) /\ my_plus(x, y) = many;

solve satisfy;

output ["x = " ++ show_tally(fix(x)) ++ "\n", "y = " ++ show_tally(fix(y)) ++ "\n"];

function string: show_tally(int: x) = if x = many then "many" else show(x) endif;

% Its argument, tied to its truth both ways: MiniZinc 2.6 can half-reify it the wrong way round.
predicate reified(var bool: holds) = holds /\ true;
