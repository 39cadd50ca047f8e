% As regular, where the costs c of the transitions taken add up to C.
predicate cost_regular(array[int] of var int: x, int: Q, int: S, array[int, int] of int: d, int: q0,
                       set of int: F, array[int, int] of int: c, var int: C) =
  let {
    array[int] of var int: y = array1d(x);
    array[int] of var int: state = states_after(y, d, q0);
  } in
  state[length(x)] in F /\ C = sum (i in index_set(y)) (c[state[i - 1], y[i]]);
