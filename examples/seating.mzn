% Seat guests at a round table so that each has a language in common with both neighbours.
include "all_different.mzn";

enum Guest;
enum Language;
array[Guest] of set of Language: speaks;

int: n = card(Guest);
array[0..n - 1] of var Guest: seat;

predicate can_talk(var Guest: a, var Guest: b) =
  exists (l in Language) (l in speaks[a] /\ l in speaks[b]);

constraint all_different(seat);
constraint forall (s in 0..n - 1) (can_talk(seat[s], seat[(s + 1) mod n]));

% Turning or mirroring the table gives nothing new.
constraint seat[0] = min(Guest) /\ seat[1] < seat[n - 1];

solve satisfy;

output [join(" - ", [show(g) | g in seat]), "\n"];
