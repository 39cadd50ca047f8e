% Translated from colouring.e by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% A safe model needs no guard.

int: n;
array[1..n, 1..n] of bool: Edge;
array[1..n] of var 1..2: Colour;

constraint forall (v, w in 1..n where Edge[v, w]) (Colour[v] != Colour[w]);

solve satisfy;

output [
  "Colour = \(Colour)\n"
];
