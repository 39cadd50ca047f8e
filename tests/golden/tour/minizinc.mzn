% Translated from tour.esra by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% The closure of a function, and a table with a variable index.

include "all_different.mzn";

enum Towns;
array[Towns] of string: Towns_names;

% cst Fare : (Towns # Towns) -> nat
array[Towns, Towns] of int: Fare;

% var Next : Towns [-> 1] Towns
array[Towns] of var Towns: Next;
constraint all_different([Next[t] | t in Towns]);

% Next_path tells whether one or more steps of Next lead from one node to another.
array[0..card(Towns), Towns, Towns] of var bool: Next_path_via;
constraint forall (t, t2 in Towns) (Next_path_via[0, t, t2] <-> Next[t] = t2);
constraint forall (t, t2, t3 in Towns) (
  Next_path_via[t, t2, t3]
  <-> Next_path_via[t - 1, t2, t3] \/ Next_path_via[t - 1, t2, t] /\ Next_path_via[t - 1, t, t3]
);
array[Towns, Towns] of var bool: Next_path = array2d(Towns, Towns, [
  Next_path_via[card(Towns), t, t2]
  | t, t2 in Towns
]);

constraint forall (a, b in Towns) (Next_path[a, b]);

var int: objective = sum (t in Towns) (Fare[t, Next[t]]);
solve minimize objective;

output [
  "Next = {",
    join(", ", ["(" ++ Towns_names[t] ++ ", " ++ Towns_names[fix(Next[t])] ++ ")" | t in Towns]),
    "}\n",
  "cost:  \(objective)\n"
];
