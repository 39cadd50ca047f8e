% FlatZinc's constraints, which a model may call too.

predicate int_eq(var int: a, var int: b) = a = b;
predicate int_eq_reif(var int: a, var int: b, var bool: r) = r <-> int_eq(a, b);
predicate int_ne(var int: a, var int: b) = a != b;
predicate int_ne_reif(var int: a, var int: b, var bool: r) = r <-> int_ne(a, b);
predicate int_le(var int: a, var int: b) = a <= b;
predicate int_le_reif(var int: a, var int: b, var bool: r) = r <-> int_le(a, b);
predicate int_lt(var int: a, var int: b) = a < b;
predicate int_lt_reif(var int: a, var int: b, var bool: r) = r <-> int_lt(a, b);
predicate int_lin_eq(array[int] of int: w, array[int] of var int: x, int: c) =
  weighted_sum(w, x) = c;
predicate int_lin_eq_reif(array[int] of int: w, array[int] of var int: x, int: c, var bool: r) =
  r <-> int_lin_eq(w, x, c);
predicate int_lin_ne(array[int] of int: w, array[int] of var int: x, int: c) =
  weighted_sum(w, x) != c;
predicate int_lin_ne_reif(array[int] of int: w, array[int] of var int: x, int: c, var bool: r) =
  r <-> int_lin_ne(w, x, c);
predicate int_lin_le(array[int] of int: w, array[int] of var int: x, int: c) =
  weighted_sum(w, x) <= c;
predicate int_lin_le_reif(array[int] of int: w, array[int] of var int: x, int: c, var bool: r) =
  r <-> int_lin_le(w, x, c);
predicate int_plus(var int: a, var int: b, var int: c) = c = a + b;
predicate int_times(var int: a, var int: b, var int: c) = c = a * b;
predicate int_div(var int: a, var int: b, var int: c) = c = a div b;
predicate int_min(var int: a, var int: b, var int: c) = c = min(a, b);
predicate int_max(var int: a, var int: b, var int: c) = c = max(a, b);
predicate int_pow(var int: a, var int: b, var int: c) = c = pow(a, b);
predicate int_abs(var int: a, var int: b) = b = abs(a);
predicate array_int_minimum(var int: m, array[int] of var int: x) = m = min(x);
predicate array_int_maximum(var int: m, array[int] of var int: x) = m = max(x);
predicate int_mod(var int: a, var int: b, var int: c) = c = a mod b;
predicate array_int_element(var int: i, array[int] of int: x, var int: e) = e = array1d(x)[i];
predicate array_var_int_element(var int: i, array[int] of var int: x, var int: e) =
  e = array1d(x)[i];

predicate bool_eq(var bool: a, var bool: b) = a = b;
predicate bool_eq_reif(var bool: a, var bool: b, var bool: r) = r <-> bool_eq(a, b);
predicate bool_ne(var bool: a, var bool: b) = a != b;
predicate bool_ne_reif(var bool: a, var bool: b, var bool: r) = r <-> bool_ne(a, b);
predicate bool_le(var bool: a, var bool: b) = a <= b;
predicate bool_le_reif(var bool: a, var bool: b, var bool: r) = r <-> bool_le(a, b);
predicate bool_lt(var bool: a, var bool: b) = a < b;
predicate bool_lt_reif(var bool: a, var bool: b, var bool: r) = r <-> bool_lt(a, b);
predicate bool_and(var bool: a, var bool: b, var bool: c) = c <-> (a /\ b);
predicate bool_or(var bool: a, var bool: b, var bool: c) = c <-> (a \/ b);
predicate bool_xor(var bool: a, var bool: b, var bool: c) = c <-> (a xor b);
predicate bool_xor(var bool: a, var bool: b) = a xor b;
predicate bool_not(var bool: a, var bool: b) = a != b;
predicate bool_not(var bool: a) = not a;
predicate bool2int(var bool: a, var int: b) = b = a;
predicate bool_clause(array[int] of var bool: x, array[int] of var bool: y) = clause(x, y);
predicate bool_clause_reif(array[int] of var bool: x, array[int] of var bool: y, var bool: r) =
  r <-> bool_clause(x, y);
predicate bool_lin_eq(array[int] of int: w, array[int] of var bool: x, var int: c) =
  weighted_sum(w, x) = c;
predicate bool_lin_le(array[int] of int: w, array[int] of var bool: x, var int: c) =
  weighted_sum(w, x) <= c;
predicate array_bool_and(array[int] of var bool: x, var bool: r) = r <-> forall(x);
predicate array_bool_or(array[int] of var bool: x, var bool: r) = r <-> exists(x);
predicate array_bool_xor(array[int] of var bool: x) = xorall(x);
predicate array_bool_element(var int: i, array[int] of bool: x, var bool: e) = e = array1d(x)[i];
predicate array_var_bool_element(var int: i, array[int] of var bool: x, var bool: e) =
  e = array1d(x)[i];

predicate float_eq(var float: a, var float: b) = a = b;
predicate float_eq_reif(var float: a, var float: b, var bool: r) = r <-> float_eq(a, b);
predicate float_ne(var float: a, var float: b) = a != b;
predicate float_ne_reif(var float: a, var float: b, var bool: r) = r <-> float_ne(a, b);
predicate float_le(var float: a, var float: b) = a <= b;
predicate float_le_reif(var float: a, var float: b, var bool: r) = r <-> float_le(a, b);
predicate float_lt(var float: a, var float: b) = a < b;
predicate float_lt_reif(var float: a, var float: b, var bool: r) = r <-> float_lt(a, b);
predicate float_lin_eq(array[int] of float: w, array[int] of var float: x, float: c) =
  weighted_sum(w, x) = c;
predicate float_lin_eq_reif(
    array[int] of float: w, array[int] of var float: x, float: c, var bool: r) =
  r <-> float_lin_eq(w, x, c);
predicate float_lin_ne(array[int] of float: w, array[int] of var float: x, float: c) =
  weighted_sum(w, x) != c;
predicate float_lin_ne_reif(
    array[int] of float: w, array[int] of var float: x, float: c, var bool: r) =
  r <-> float_lin_ne(w, x, c);
predicate float_lin_le(array[int] of float: w, array[int] of var float: x, float: c) =
  weighted_sum(w, x) <= c;
predicate float_lin_le_reif(
    array[int] of float: w, array[int] of var float: x, float: c, var bool: r) =
  r <-> float_lin_le(w, x, c);
predicate float_lin_lt(array[int] of float: w, array[int] of var float: x, float: c) =
  weighted_sum(w, x) < c;
predicate float_lin_lt_reif(
    array[int] of float: w, array[int] of var float: x, float: c, var bool: r) =
  r <-> float_lin_lt(w, x, c);
predicate float_plus(var float: a, var float: b, var float: c) = c = a + b;
predicate float_times(var float: a, var float: b, var float: c) = c = a * b;
predicate float_div(var float: a, var float: b, var float: c) = c = a / b;
predicate float_min(var float: a, var float: b, var float: c) = c = min(a, b);
predicate float_max(var float: a, var float: b, var float: c) = c = max(a, b);
predicate float_pow(var float: a, var float: b, var float: c) = c = pow(a, b);
predicate float_abs(var float: a, var float: b) = b = abs(a);
predicate array_float_minimum(var float: m, array[int] of var float: x) = m = min(x);
predicate array_float_maximum(var float: m, array[int] of var float: x) = m = max(x);
predicate float_sqrt(var float: a, var float: b) = b = sqrt(a);
predicate float_exp(var float: a, var float: b) = b = exp(a);
predicate float_ln(var float: a, var float: b) = b = ln(a);
predicate float_log2(var float: a, var float: b) = b = log2(a);
predicate float_log10(var float: a, var float: b) = b = log10(a);
predicate float_sin(var float: a, var float: b) = b = sin(a);
predicate float_cos(var float: a, var float: b) = b = cos(a);
predicate float_tan(var float: a, var float: b) = b = tan(a);
predicate float_asin(var float: a, var float: b) = b = asin(a);
predicate float_acos(var float: a, var float: b) = b = acos(a);
predicate float_atan(var float: a, var float: b) = b = atan(a);
predicate float_sinh(var float: a, var float: b) = b = sinh(a);
predicate float_cosh(var float: a, var float: b) = b = cosh(a);
predicate float_tanh(var float: a, var float: b) = b = tanh(a);
predicate float_asinh(var float: a, var float: b) = b = asinh(a);
predicate float_acosh(var float: a, var float: b) = b = acosh(a);
predicate float_atanh(var float: a, var float: b) = b = atanh(a);
predicate float_in(var float: a, float: low, float: high) = low <= a /\ a <= high;
predicate float_in_reif(var float: a, float: low, float: high, var bool: r) =
  r <-> float_in(a, low, high);
predicate int2float(var int: a, var float: b) = b = a;
predicate array_float_element(var int: i, array[int] of float: x, var float: e) = e = array1d(x)[i];
predicate array_var_float_element(var int: i, array[int] of var float: x, var float: e) =
  e = array1d(x)[i];

predicate set_eq(var set of int: a, var set of int: b) = a = b;
predicate set_eq_reif(var set of int: a, var set of int: b, var bool: r) = r <-> set_eq(a, b);
predicate set_ne(var set of int: a, var set of int: b) = a != b;
predicate set_ne_reif(var set of int: a, var set of int: b, var bool: r) = r <-> set_ne(a, b);
predicate set_le(var set of int: a, var set of int: b) = a <= b;
predicate set_le_reif(var set of int: a, var set of int: b, var bool: r) = r <-> set_le(a, b);
predicate set_lt(var set of int: a, var set of int: b) = a < b;
predicate set_lt_reif(var set of int: a, var set of int: b, var bool: r) = r <-> set_lt(a, b);
predicate set_in(var int: e, var set of int: s) = e in s;
predicate set_in_reif(var int: e, var set of int: s, var bool: r) = r <-> set_in(e, s);
predicate set_card(var set of int: s, var int: n) = n = card(s);
predicate set_subset(var set of int: a, var set of int: b) = a subset b;
predicate set_subset_reif(var set of int: a, var set of int: b, var bool: r) =
  r <-> set_subset(a, b);
predicate set_superset(var set of int: a, var set of int: b) = a superset b;
predicate set_superset_reif(var set of int: a, var set of int: b, var bool: r) =
  r <-> set_superset(a, b);
predicate set_union(var set of int: a, var set of int: b, var set of int: c) = c = a union b;
predicate set_intersect(var set of int: a, var set of int: b, var set of int: c) =
  c = a intersect b;
predicate set_diff(var set of int: a, var set of int: b, var set of int: c) = c = a diff b;
predicate set_symdiff(var set of int: a, var set of int: b, var set of int: c) = c = a symdiff b;
predicate array_set_element(var int: i, array[int] of set of int: x, var set of int: e) =
  e = array1d(x)[i];
predicate array_var_set_element(var int: i, array[int] of var set of int: x, var set of int: e) =
  e = array1d(x)[i];
