predicate member(array[int] of var bool: x, var bool: y) = exists (e in x) (e = y);

predicate member(array[int] of var $$E: x, var $$E: y) = exists (e in x) (e = y);

predicate member(array[int] of var float: x, var float: y) = exists (e in x) (e = y);

predicate member(array[int] of var set of $$E: x, var set of $$E: y) = exists (e in x) (e = y);

predicate member(var set of $$E: x, var $$E: y) = y in x;
