predicate set_member(var set of $$E: x, var $$E: y) = y in x;
