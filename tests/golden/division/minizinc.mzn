% Translated from division.esra by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% Division rounds down, and the remainder has the sign of the divisor.

int: total;
var -3..3: divisor;
var -9..9: quotient;
var -3..3: rest;

constraint divisor != 0;
constraint quotient = floor_div(total, divisor);

constraint divisor != 0;
constraint rest = floor_mod(total, divisor);

solve satisfy;

output [
  "divisor = \(divisor)\n",
  "quotient = \(quotient)\n",
  "rest = \(rest)\n"
];

% The remainder with the sign of the divisor.
function var int: floor_mod(var int: a, var int: b) :: promise_total =
  (a mod b + b) mod b;

% Division that rounds down.
function var int: floor_div(var int: a, var int: b) :: promise_total =
  (a - (a mod b + b) mod b) div b;
