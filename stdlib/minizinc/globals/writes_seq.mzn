% O is I with the values V at the indices P, one after the other.
predicate writes_seq(array[$$X] of var int: I, array[$$Y] of var int: P, array[$$Y] of var int: V,
                     array[$$X] of var int: O) =
  O = writes_seq(I, P, V);

function array[$$X] of var int: writes_seq(array[$$X] of var int: I, array[$$Y] of var int: P,
                                           array[$$Y] of var int: V) =
  array1d(index_set(I), [
    I[j] * bool2int(forall (k in index_set(P)) (P[k] != j)) +
    sum (k in index_set(P)) (
      V[k] * bool2int(P[k] = j /\ forall (later in index_set(P) where later > k) (P[later] != j))
    )
    | j in index_set(I)
  ]);
