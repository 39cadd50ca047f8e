% As geost, within the box from l to u.
predicate geost_bb(int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
                   array[int] of set of int: shape, array[int, int] of var int: x,
                   array[int] of var int: kind, array[int] of var int: l,
                   array[int] of var int: u) =
  geost(k, rect_size, rect_offset, shape, x, kind) /\
  forall (i in index_set(kind), a in index_set(shape), p in shape[a], n in 1..k) (
    kind[i] = a ->
    l[n] <= x[i, n] + rect_offset[p, n] /\ x[i, n] + rect_offset[p, n] + rect_size[p, n] <= u[n]
  );
