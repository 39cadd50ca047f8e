% Translated from queens.esra by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% No queen attacks another.

include "all_different.mzn";

0..infinity: n;
set of int: Rows = 1..n;
set of int: Columns = 1..n;

% An injection becomes all-different.
% var Queen : Rows [-> 1] Columns
array[Rows] of var Columns: Queen;
constraint all_different(Queen);

constraint all_different([Queen[a] + a | a in Rows]);
constraint all_different([Queen[a] - a | a in Rows]);

solve satisfy;

output [
  "Queen = {", join(", ", ["(\(r), \(Queen[r]))" | r in Rows]), "}\n"
];
