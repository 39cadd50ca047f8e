% x is indexed from 1, and d by the states from 1 and by the symbols.
predicate basic_regular(array[int] of var int: x, set of int: symbols, array[int, int] of int: d,
                        int: q0, set of int: F) =
  forall (e in x) (e in symbols) /\ states_after(x, d, q0)[length(x)] in F;
