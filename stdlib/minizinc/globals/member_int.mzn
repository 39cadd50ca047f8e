predicate member_int(array[int] of var $$E: x, var $$E: y) = member(x, y);
