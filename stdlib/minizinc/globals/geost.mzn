% Objects do not overlap. Object i stands at row i of x, and is the boxes in shape[kind[i]].
predicate geost(int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
                array[int] of set of int: shape, array[int, int] of var int: x,
                array[int] of var int: kind) =
  forall (i, j in index_set(kind) where i < j, a, b in index_set(shape)) (
    kind[i] = a /\ kind[j] = b ->
    forall (p in shape[a], q in shape[b]) (
      exists (n in 1..k) (
        x[i, n] + rect_offset[p, n] + rect_size[p, n] <= x[j, n] + rect_offset[q, n] \/
        x[j, n] + rect_offset[q, n] + rect_size[q, n] <= x[i, n] + rect_offset[p, n]
      )
    )
  );
