% A tree whose edges weigh K.
predicate steiner(int: N, int: E, array[int] of int: from, array[int] of int: to,
                  array[int] of int: w, array[int] of var bool: ns, array[int] of var bool: es,
                  var int: K) =
  tree(from, to, first_true(ns), ns, es) /\ K = sum (e in 1..E) (w[e] * bool2int(es[e]));
