% Translated from machine.csp by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% Jobs on one machine, with the least sum of starting times.

0..infinity: span_length;
array[0..span_length - 1] of int: span;
array[0..span_length - 1] of var 0..9: start;

% Orders each pair.
% The search tree, as a constraint.
constraint forall (j in 0..span_length - 1, i in 0..j - 1) (
  start[i] + span[i] <= start[j] \/ start[j] + span[j] <= start[i]
);

var int: objective = sum(start);
solve minimize objective;

output [
  "start = \(start)\n",
  "cost: \(objective)\n"
];
