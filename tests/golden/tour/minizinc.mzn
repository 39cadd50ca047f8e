% Translated from tour.esra by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% The closure of a function, and a table with a variable index.

include "all_different.mzn";
include "circuit.mzn";

enum Towns;
array[Towns] of string: Towns_names;

% cst Fare : (Towns # Towns) -> nat
array[Towns, Towns] of 0..infinity: Fare;

% var Next : Towns [-> 1] Towns
array[Towns] of var Towns: Next;
constraint all_different(Next);

constraint if card(Towns) > 1 then circuit([Next[t] | t in Towns]) else true endif;

var int: objective = sum (t in Towns) (Fare[t, Next[t]]);
solve minimize objective;

output [
  "Next = {",
    join(", ", ["(" ++ Towns_names[t] ++ ", " ++ Towns_names[fix(Next[t])] ++ ")" | t in Towns]),
    "}\n",
  "cost: \(objective)\n"
];
