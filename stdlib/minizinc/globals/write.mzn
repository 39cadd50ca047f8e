% O is I with the value v at the index i.
predicate write(array[$$E] of var int: I, var int: i, var int: v, array[$$E] of var int: O) =
  forall (j in index_set(I)) (O[j] = if i = j then v else I[j] endif);

function array[int] of var int: write(array[int] of var int: I, var int: i, var int: v) =
  array1d(index_set(I), [if i = j then v else I[j] endif | j in index_set(I)]);
