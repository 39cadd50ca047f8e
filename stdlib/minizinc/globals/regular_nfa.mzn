% As regular, where d gives all the states that a transition may lead to.
predicate regular_nfa(array[int] of var int: x, int: Q, int: S, array[int, int] of set of int: d,
                      int: q0, set of int: F) =
  regular_nfa(x, Q, 1..S, d, q0, F);

predicate regular_nfa(array[int] of var int: x, int: Q, set of int: S,
                      array[int, int] of set of int: d, int: q0, set of int: F) =
  let { array[int, int] of var bool: possible = states_possible(array1d(x), Q, S, d, q0) } in
  forall (e in x) (e in S) /\ exists (q in F) (possible[length(x), q]);

function array[int, int] of var bool: states_possible(array[int] of var int: x, int: Q,
                                                      set of int: S,
                                                      array[int, int] of set of int: d,
                                                      int: q0) :: promise_total =
  let {
    array[0..length(x), 1..Q] of var bool: possible;
    constraint forall (q in 1..Q) (possible[0, q] <-> q = q0);
    constraint forall (i in 1..length(x), q in 1..Q) (
      possible[i, q] <->
      exists (p in 1..Q, s in S where q in d[p, s]) (possible[i - 1, p] /\ x[i] = s)
    );
  } in possible;
