% The state of an automaton after each prefix of x, from the empty one; 0 once it has failed.
function array[int] of var int: states_after(array[int] of var int: x, array[int, int] of int: d,
                                             int: q0) :: promise_total =
  let {
    array[0..length(x)] of var 0..card(index_set_1of2(d)): state;
    constraint state[0] = q0;
    constraint forall (i in 1..length(x)) (state[i] = (d[state[i - 1], x[i]] default 0));
  } in state;
