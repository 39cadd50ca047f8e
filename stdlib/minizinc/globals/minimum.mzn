predicate minimum(var $$E: m, array[int] of var $$E: x) = m = min(x);

predicate minimum(var float: m, array[int] of var float: x) = m = min(x);
