% x[i] items of each kind, with weights w and profits p, weigh W and bring P.
predicate knapsack(array[$$I] of int: w, array[$$I] of int: p, array[$$I] of var int: x,
                   var int: W, var int: P) =
  assert(index_set(w) = index_set(x) /\ index_set(p) = index_set(x),
    "knapsack: w, p and x must have one index set",
    forall (i in index_set(x)) (x[i] >= 0) /\
    W = sum (i in index_set(x)) (w[i] * x[i]) /\
    P = sum (i in index_set(x)) (p[i] * x[i]));
