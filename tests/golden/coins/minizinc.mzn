% Translated from coins.esra by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% The bounds of these variables follow from the constraint.

0..infinity: amount;
var 0..infinity: twos;
var 0..infinity: threes;

constraint 2 * twos + 3 * threes = amount;

solve satisfy;

output [
  "twos = \(twos)\n",
  "threes = \(threes)\n"
];
