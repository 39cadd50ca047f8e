% Translated from kleene.e by calque. To run:
%   minizinc -a minizinc.mzn

% Under Kleene's semantics a negation does not rescue a division by zero, but a disjunction does.

var -1..2: x;
var 0..1: y;

constraint not (x != 0 -> floor_div(2, nonzero(x)) = 1) \/ y = 1;

solve satisfy;

output [
  "x = \(x)\n",
  "y = \(y)\n"
];

% A divisor that is safe to use; a condition beside it tells if it was b.
function var int: nonzero(var int: b) :: promise_total =
  if b = 0 then 1 else b endif;

% Division that rounds down.
function var int: floor_div(var int: a, var int: b) :: promise_total =
  (a - (a mod b + b) mod b) div b;
