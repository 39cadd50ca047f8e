predicate inverse_set(array[$$X] of var set of $$Y: f, array[$$Y] of var set of $$X: invf) =
  forall (i in index_set(f)) (f[i] subset index_set(invf)) /\
  forall (j in index_set(invf)) (invf[j] subset index_set(f)) /\
  forall (i in index_set(f), j in index_set(invf)) (j in f[i] <-> i in invf[j]);
