predicate member_set(array[int] of var set of $$E: x, var set of $$E: y) = member(x, y);
