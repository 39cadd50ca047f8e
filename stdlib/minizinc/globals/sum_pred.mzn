% s adds up cs over the ith set.
predicate sum_pred(var $$X: i, array[$$X] of set of $$Y: sets, array[$$Y] of int: cs, var int: s) =
  s = array1d(index_set(sets), [sum (e in sets[k]) (cs[e]) | k in index_set(sets)])[i];
