% Translated from shifts.esra by calque. To run:
%   minizinc -a minizinc.mzn

% A function from pairs to names, with counts.

include "all_different.mzn";

enum Nurses = {ann2, bo};
array[Nurses] of string: Nurses_names = ["ann", "bo"];
set of int: Days = 1..2;
enum Shifts = {early, late};

% var Shift : (Nurses # Days) -> Shifts
array[Nurses, Days] of var Shifts: Shift;

% Each shift is staffed.
constraint forall (d in Days) (all_different([Shift[n, d] | n in Nurses]));

% Ann works late on some day.
constraint exists (d in Days) (Shift[ann2, d] = late);

solve satisfy;

output [
  "Shift = {",
    join(", ", ["(" ++ Nurses_names[n] ++ ", \(d), \(Shift[n, d]))" | n in Nurses, d in Days]),
    "}\n"
];
