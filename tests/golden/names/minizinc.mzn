% Translated from names.esra by calque. To run:
%   minizinc -a minizinc.mzn

% Names that are keywords of a target, or need quotes in it.

enum Words = {not2, dark_blue, it_primes, Gavle, Upper};
array[Words] of string: Words_names = ["not", "'dark blue'", "'it''s'", "'Gävle'", "Upper"];
var Words: output2;
var Words: is;

constraint output2 < is;

constraint output2 != not2;

constraint is != Upper;

solve satisfy;

output [
  "output = ", Words_names[fix(output2)], "\n",
  "is = ", Words_names[fix(is)], "\n"
];
