% As geost_bb, where some object touches each side of the box.
predicate geost_smallest_bb(int: k, array[int, int] of int: rect_size,
                            array[int, int] of int: rect_offset, array[int] of set of int: shape,
                            array[int, int] of var int: x, array[int] of var int: kind,
                            array[int] of var int: l, array[int] of var int: u) =
  geost_bb(k, rect_size, rect_offset, shape, x, kind, l, u) /\
  forall (n in 1..k) (
    exists (i in index_set(kind), a in index_set(shape), p in shape[a]) (
      kind[i] = a /\ l[n] = x[i, n] + rect_offset[p, n]
    ) /\
    exists (i in index_set(kind), a in index_set(shape), p in shape[a]) (
      kind[i] = a /\ u[n] = x[i, n] + rect_offset[p, n] + rect_size[p, n]
    )
  );
