% O is I with the values V at the indices P, all at once.
predicate writes(array[$$X] of var int: I, array[$$Y] of var int: P, array[$$Y] of var int: V,
                 array[$$X] of var int: O) =
  forall (k in index_set(P)) (P[k] in index_set(I)) /\
  forall (j in index_set(I)) (
    forall (k in index_set(P)) (P[k] = j -> O[j] = V[k]) /\
    (O[j] = I[j] \/ exists (k in index_set(P)) (P[k] = j))
  );

function array[$$X] of var int: writes(array[$$X] of var int: I, array[$$Y] of var int: P,
                                       array[$$Y] of var int: V) =
  let {
    constraint forall (k in index_set(P)) (P[k] in index_set(I));
    constraint forall (k, l in index_set(P) where k < l) (P[k] = P[l] -> V[k] = V[l]);
  } in writes_seq(I, P, V);
