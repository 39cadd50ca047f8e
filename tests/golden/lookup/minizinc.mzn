% Translated from lookup.e by calque. To run:
%   minizinc -a minizinc.mzn

% An index out of range makes its comparison false.

var 0..4: i;
var bool: big;

constraint big <-> i in 1..3 /\ [3, 8, 9][clamped(i, 1..3)] > 5;

solve satisfy;

output [
  "i = \(i)\n",
  "big = \(big)\n"
];

% An index that is safe to use; a condition beside it tells if it was x.
function var int: clamped(var int: x, set of int: s) :: promise_total =
  max(min(s), min(max(s), x));
