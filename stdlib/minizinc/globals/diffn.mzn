% Rectangles do not overlap, and one without an area does not lie within another.
predicate diffn(array[int] of var int: x, array[int] of var int: y, array[int] of var int: dx,
                array[int] of var int: dy) =
  assert(index_set(x) = index_set(y) /\ index_set(x) = index_set(dx) /\
         index_set(x) = index_set(dy),
    "diffn: the arrays must have one index set", basic_diffn(x, y, dx, dy));
