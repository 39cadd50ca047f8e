% Discs, of which none lies on one as small.
enum pile = { bottom, on(1..2, pile) };

var pile(2): p;

predicate stable(var pile: p) =
  case p of
    on(upper, on(lower, _)) --> upper < lower;
    on(_, rest) --> stable(rest);
  endcase;

constraint stable(p) /\ p != bottom;

solve satisfy;
