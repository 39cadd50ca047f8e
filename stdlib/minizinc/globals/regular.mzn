% x leads an automaton from q0 to a state in F. The transitions d lead to 0 where there is none.
predicate regular(array[int] of var int: x, int: Q, int: S, array[int, int] of int: d, int: q0,
                  set of int: F) =
  regular(x, Q, 1..S, d, q0, F);

predicate regular(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d,
                  int: q0, set of int: F) =
  assert(index_set_1of2(d) = 1..Q /\ index_set_2of2(d) = S /\ q0 in 1..Q /\ F subset 1..Q /\
         forall (q in 1..Q, s in S) (d[q, s] in 0..Q),
    "regular: d must be indexed by the states 1..Q and the symbols S, and lead to 0..Q",
    basic_regular(array1d(x), S, d, q0, F));

predicate regular(array[int] of var int: x, string: r) :: standard_header("regular_regexp.mzn");

% As in MiniZinc 2.7: d has a row for each state, and is absent where there is no transition.
predicate regular(array[int] of var $$V: x, array[$$S, $$V] of opt $$S: d, $$S: q0, set of $$S: F) =
  let { set of int: states = index_set_1of2(d); int: before = min(states) - 1 } in
  regular(x, card(states), index_set_2of2(d),
          array2d(1..card(states), index_set_2of2(d), [(q default before) - before | q in d]),
          q0 - before, {q - before | q in F});
