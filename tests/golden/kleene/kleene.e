$ Under Kleene's semantics a negation does not rescue a division by zero, but a disjunction does.
find x : int(-1..2), y : int(0..1)
such that !(2 / x = 1) \/ y = 1
