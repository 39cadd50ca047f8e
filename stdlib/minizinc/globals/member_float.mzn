predicate member_float(array[int] of var float: x, var float: y) = member(x, y);
