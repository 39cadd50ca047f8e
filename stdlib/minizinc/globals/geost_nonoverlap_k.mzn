predicate geost_nonoverlap_k(array[int] of var int: x1, array[int] of int: w1,
                             array[int] of var int: x2, array[int] of int: w2) =
  exists (n in index_set(x1)) (x1[n] + w1[n] <= x2[n] \/ x2[n] + w2[n] <= x1[n]);

test geost_nonoverlap_k(array[int] of int: x1, array[int] of int: w1, array[int] of int: x2,
                        array[int] of int: w2) =
  exists (n in index_set(x1)) (x1[n] + w1[n] <= x2[n] \/ x2[n] + w2[n] <= x1[n]);
