predicate count_eq(array[$X] of var $$E: x, var $$E: y, var int: c) = c = count(x, y);

function var int: count_eq(array[$X] of var $$E: x, var $$E: y) = count(x, y);

function int: count_eq(array[$X] of $$E: x, $$E: y) = count(x, y);
