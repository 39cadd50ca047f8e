% s adds up the weights ws of those values vs that are in x.
predicate sum_set(array[$$X] of $$Y: vs, array[$$X] of int: ws, var set of $$Y: x, var int: s) =
  s = sum (i in index_set(vs)) (ws[i] * bool2int(vs[i] in x));
