% Counts that stop at two.
extended tally = (0..2) ++ [many];

function var tally: '+'(var tally: a, var tally: b) =
  let {
    var tally: r;
    var bool: fits = sv([a, b]) /\ a + b <= 2;
    constraint (fits /\ r = a + b) \/ (not fits /\ r = many);
  } in r;

var tally: x;
var tally: y;

constraint not (x + x = many) /\ x + y = many;

solve satisfy;
