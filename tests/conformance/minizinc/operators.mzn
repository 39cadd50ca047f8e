% Every operator on variables, half of them in their Unicode forms.
var -2..3: x;
var 1..3: y;
var bool: p;
var bool: q;
constraint p ↔ (x ≤ y ∧ x ≠ 0);
constraint q <-> (x ^ 2 > y xor x mod y = 0);
constraint (p → x ∈ {-2, 1} ∪ 2..3) ∧ (x ≥ -1 ← q) ∧ ¬(x div y == -1 ∨ false);
constraint x `max` y <= 2.5 \/ -x * 2 + 1 < -2.5;
constraint x in 0..<3 -> y in 1<..3;
solve satisfy;
