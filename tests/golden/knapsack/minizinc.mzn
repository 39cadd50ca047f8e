% Translated from knapsack.esra by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% A set variable, and a sum over it to maximise.

enum Items;
array[Items] of string: Items_names;

% cst Weight : Items -> nat
array[Items] of 0..infinity: Weight;

% cst Value : Items -> nat
array[Items] of 0..infinity: Value;

0..infinity: capacity;

% var Packed : Items[nat]
array[Items] of var bool: Packed;

constraint sum (i in Items) (Weight[i] * bool2int(Packed[i])) <= capacity;

var int: objective = sum (i in Items) (Value[i] * bool2int(Packed[i]));
solve maximize objective;

output [
  "Packed = {", join(", ", [Items_names[i] | i in Items where fix(Packed[i])]), "}\n",
  "cost: \(objective)\n"
];
