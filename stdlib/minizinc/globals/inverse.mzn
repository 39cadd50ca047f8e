predicate inverse(array[$$X] of var $$Y: f, array[$$Y] of var $$X: invf) =
  length(f) = length(invf) /\
  forall (i in index_set(f)) (f[i] in index_set(invf)) /\
  forall (j in index_set(invf)) (invf[j] in index_set(f)) /\
  inverse_in_range(f, invf);

predicate inverse(array[$$X] of var opt $$Y: f, array[$$Y] of var opt $$X: invf) =
  forall (i in index_set(f)) (absent(f[i]) \/ exists (j in index_set(invf)) (f[i] = j)) /\
  forall (j in index_set(invf)) (absent(invf[j]) \/ exists (i in index_set(f)) (invf[j] = i)) /\
  forall (i in index_set(f), j in index_set(invf)) (f[i] = j <-> invf[j] = i);

% Undefined unless f takes each value between its bounds once.
function array[$$E] of var $$F: inverse(array[$$F] of var $$E: f)
    :: standard_header("inverse_fn.mzn") =
  let {
    set of int: values = lb_array(f)..ub_array(f);
    constraint card(values) = length(f) /\ all_different(f);
  } in
  array1d(values, [
    first_true(array1d(index_set(f), [f[i] = v | i in index_set(f)])) | v in values
  ]);

function array[$$E] of $$F: inverse(array[$$F] of $$E: f) :: standard_header("inverse_fn.mzn") =
  let { set of int: values = min(f)..max(f) } in
  assert(card(values) = length(f) /\ card({e | e in f}) = length(f),
    "inverse: the array must take each value of a range once",
    array1d(values, [i | v in values, i in index_set(f) where f[i] = v]));

% Absent at a value that f does not take. Undefined if f takes one twice.
function array[$$E] of var opt $$F: inverse(array[$$F] of var opt $$E: f)
    :: standard_header("inverse_fn.mzn") =
  let { set of int: values = lb_array(f)..ub_array(f); constraint all_different(f) } in
  array1d(values, [
    let { array[int] of var bool: at = array1d(index_set(f), [e = v | e in f]) } in
    if exists(at) then first_true(at) else <> endif
    | v in values
  ]);
