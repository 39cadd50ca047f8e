var set of 1..3: a;
var set of {1, 3, 4}: b;
array[0..1] of var set of 1..2: parts;
constraint card(a symdiff b) = 2 /\ a intersect b ⊆ {1} /\ a < b;
constraint array_union(parts) = a diff {3} /\ parts[0] superset parts[1];
constraint sum(e in b)(e) >= 4 /\ min(b) <= 3;
solve satisfy;
