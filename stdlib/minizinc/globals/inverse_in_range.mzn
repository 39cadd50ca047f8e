% Values outside the other array's indices are free.
predicate inverse_in_range(array[$$A] of var $$B: X, array[$$B] of var $$A: Y) =
  forall (i in index_set(X), j in index_set(Y)) (X[i] = j <-> Y[j] = i);
