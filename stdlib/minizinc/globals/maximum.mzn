predicate maximum(var $$E: m, array[int] of var $$E: x) = m = max(x);

predicate maximum(var float: m, array[int] of var float: x) = m = max(x);
