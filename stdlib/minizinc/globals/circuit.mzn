% x[i] follows i on one tour through all indices. No index follows itself.
predicate circuit(array[$$E] of var $$E: x) =
  if length(x) = 0 then true else basic_circuit(x, min(index_set(x))) endif;

% Those that are absent are left out.
predicate circuit(array[$$E] of var opt $$E: x) :: standard_header("circuit_opt.mzn") =
  forall (i in index_set(x)) (x[i] != i) /\
  subcircuit(array1d(index_set(x), [x[i] default i | i in index_set(x)]));
