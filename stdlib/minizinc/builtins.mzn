% The functions, operators and annotations that every MiniZinc model may use.
%
% The front end finds an item by the start of its first line, and parses it only if its name is
% used; so keep the overloads of a name together. A function without a body is a node of the IR
% (src/frontends/minizinc/calls/primitives.cpp), an intrinsic (src/ir/intrinsics.hpp), or else
% something that only MiniZinc itself can do. A `var` function serves fixed arguments too.

% ---- Logic

function var bool: 'not'(var bool: a);
function var opt bool: 'not'(var opt bool: a) = if occurs(a) then not deopt(a) else <> endif;
function var bool: '/\'(var bool: a, var bool: b);
function var bool: '/\'(var opt bool: a, var opt bool: b) = a default true /\ b default true;
function var bool: '\/'(var bool: a, var bool: b);
function var bool: '\/'(var opt bool: a, var opt bool: b) = a default false \/ b default false;
function var bool: '->'(var bool: a, var bool: b);
function var bool: '->'(var opt bool: a, var opt bool: b) = a default false -> b default true;
function var bool: '<-'(var bool: a, var bool: b) = b -> a;
function var bool: '<-'(var opt bool: a, var opt bool: b) = b -> a;
function var bool: '<->'(var bool: a, var bool: b);
function var bool: '<->'(var opt bool: a, var opt bool: b) = a ~= b;
function var bool: 'xor'(var bool: a, var bool: b) = a != b;
function var bool: 'xor'(var opt bool: a, var opt bool: b) = a ~!= b;

predicate forall(array[$U] of var bool: x) = forall (e in x) (e);
predicate forall(array[$U] of var opt bool: x) = forall (e in x) (e default true);
predicate exists(array[$U] of var bool: x) = exists (e in x) (e);
predicate exists(array[$U] of var opt bool: x) = exists (e in x) (e default false);
predicate xorall(array[$U] of var bool: x) = count(x) mod 2 = 1;
predicate xorall(array[$U] of var opt bool: x) = any_absent(x) \/ count(x) mod 2 = 1;
predicate iffall(array[$U] of var bool: x) = count(x) mod 2 = 0;
predicate iffall(array[$U] of var opt bool: x) = any_absent(x) \/ count(x) mod 2 = 0;
predicate clause(array[$U] of var bool: x, array[$V] of var bool: y) =
  exists(x) \/ exists (e in y) (not e);
predicate clause(array[$U] of var opt bool: x, array[$V] of var opt bool: y) =
  exists (e in x) (e default true) \/ exists (e in y) (not (e default false));
predicate any_absent(array[$U] of var opt $T: x) = exists (e in x) (absent(e));

predicate symmetry_breaking_constraint(var bool: b) = b;
predicate redundant_constraint(var bool: b) = b;
predicate implied_constraint(var bool: b) = b;

% ---- Comparisons. With an absent operand, only = and != can fail. An integer that is ordered against
% a fixed float stays an integer.

function var bool: '='(any $T: a, any $T: b);
function var bool: '='(array[$U] of any $T: a, array[$U] of any $T: b);
function var bool: '!='(any $T: a, any $T: b);
function var bool: '!='(array[$U] of any $T: a, array[$U] of any $T: b);
function var bool: '~='(var opt $T: a, var opt $T: b) = absent(a) \/ absent(b) \/ a = b;
function var bool: '~!='(var opt $T: a, var opt $T: b) = absent(a) \/ absent(b) \/ a != b;

function var bool: '<'(var $T: a, var $T: b);
function var bool: '<'(var int: a, float: b) = a < ceil(b);
function var bool: '<'(float: a, var int: b) = floor(a) < b;
function var bool: '<'(var opt $T: a, var opt $T: b) = absent(a) \/ absent(b) \/ deopt(a) < deopt(b);
function var bool: '<'(var set of $T: a, var set of $T: b) = set_precedes(a, b);
function var bool: '<'(array[$U] of var $T: a, array[$U] of var $T: b) =
  list_precedes(array1d(a), array1d(b));
function var bool: '<='(var $T: a, var $T: b);
function var bool: '<='(var int: a, float: b) = a <= floor(b);
function var bool: '<='(float: a, var int: b) = ceil(a) <= b;
function var bool: '<='(var opt $T: a, var opt $T: b) = absent(a) \/ absent(b) \/ deopt(a) <= deopt(b);
function var bool: '<='(var set of $T: a, var set of $T: b) = not (b < a);
function var bool: '<='(array[$U] of var $T: a, array[$U] of var $T: b) = not (b < a);
function var bool: '>'(var $T: a, var $T: b);
function var bool: '>'(var int: a, float: b) = a > floor(b);
function var bool: '>'(float: a, var int: b) = ceil(a) > b;
function var bool: '>'(var opt $T: a, var opt $T: b) = b < a;
function var bool: '>'(var set of $T: a, var set of $T: b) = b < a;
function var bool: '>'(array[$U] of var $T: a, array[$U] of var $T: b) = b < a;
function var bool: '>='(var $T: a, var $T: b);
function var bool: '>='(var int: a, float: b) = a >= ceil(b);
function var bool: '>='(float: a, var int: b) = floor(a) >= b;
function var bool: '>='(var opt $T: a, var opt $T: b) = b <= a;
function var bool: '>='(var set of $T: a, var set of $T: b) = b <= a;
function var bool: '>='(array[$U] of var $T: a, array[$U] of var $T: b) = b <= a;

% Sets compare as the ascending lists of their members. Take the least e that only one of them has:
% the other comes first exactly if it ends before e.
predicate set_precedes(var set of $T: a, var set of $T: b) =
  exists (e in ub(a) union ub(b)) (
    forall (d in ub(a) union ub(b) where d < e) (d in a <-> d in b) /\
    ((e in a /\ not (e in b) /\ exists (d in b) (d > e)) \/
     (e in b /\ forall (d in a) (d < e))));
predicate list_precedes(array[int] of var $T: a, array[int] of var $T: b) =
  exists (i in 1..min(length(a) + 1, length(b))) (
    forall (j in 1..i - 1) (a[j] = b[j]) /\ if i <= length(a) then a[i] < b[i] endif);

% ---- Arithmetic. An absent operand counts as the operator's unit; a weak operator passes it on.

function var int: '+'(var int: a, var int: b);
function var float: '+'(var float: a, var float: b);
function var int: '+'(var int: a);
function var float: '+'(var float: a);
function var int: '+'(var opt int: a, var opt int: b) = a default 0 + b default 0;
function var float: '+'(var opt float: a, var opt float: b) = a default 0.0 + b default 0.0;
function var int: '-'(var int: a, var int: b);
function var float: '-'(var float: a, var float: b);
function var int: '-'(var int: a);
function var float: '-'(var float: a);
function var opt int: '-'(var opt int: a) = 0 ~- a;
function var opt float: '-'(var opt float: a) = 0.0 ~- a;
function var int: '-'(var int: a, var opt int: b) = a - b default 0;
function var float: '-'(var float: a, var opt float: b) = a - b default 0.0;
function var opt int: '-'(var opt int: a, var opt int: b) = a ~- b default 0;
function var opt float: '-'(var opt float: a, var opt float: b) = a ~- b default 0.0;
function var int: '*'(var int: a, var int: b);
function var float: '*'(var float: a, var float: b);
function var int: '*'(var opt int: a, var opt int: b) = a default 1 * b default 1;
function var float: '*'(var opt float: a, var opt float: b) = a default 1.0 * b default 1.0;
function var int: 'div'(var int: a, var int: b);
function var int: 'div'(var int: a, var opt int: b) = a div b default 1;
function var opt int: 'div'(var opt int: a, var opt int: b) = a ~div b default 1;
function var int: 'mod'(var int: a, var int: b);
function var opt int: 'mod'(var opt int: a, var opt int: b) =
  if occurs(a) /\ occurs(b) then deopt(a) mod deopt(b) else <> endif;
function var float: '/'(var float: a, var float: b);
function var float: '/'(var float: a, var opt float: b) = a / b default 1.0;
function var opt float: '/'(var opt float: a, var opt float: b) = a ~/ b default 1.0;
function var int: '^'(var int: a, var int: b) = pow(a, b);
function int: '^'(int: a, int: b);
function var float: '^'(var float: a, var float: b);

function var opt $T: '~+'(var opt $T: a, var opt $T: b) =
  if occurs(a) /\ occurs(b) then deopt(a) + deopt(b) else <> endif;
function var opt $T: '~-'(var opt $T: a, var opt $T: b) =
  if occurs(a) /\ occurs(b) then deopt(a) - deopt(b) else <> endif;
function var opt $T: '~*'(var opt $T: a, var opt $T: b) =
  if occurs(a) /\ occurs(b) then deopt(a) * deopt(b) else <> endif;
function var opt int: '~div'(var opt int: a, var opt int: b) =
  if occurs(a) /\ occurs(b) then deopt(a) div deopt(b) else <> endif;
function var opt float: '~/'(var opt float: a, var opt float: b) =
  if occurs(a) /\ occurs(b) then deopt(a) / deopt(b) else <> endif;

function var int: abs(var int: a);
function var float: abs(var float: a);
function var opt int: abs(var opt int: a) = if occurs(a) then abs(deopt(a)) else <> endif;
function var opt float: abs(var opt float: a) = if occurs(a) then abs(deopt(a)) else <> endif;

function int: pow(int: a, int: b);
function var float: pow(var float: a, var float: b);
function var int: pow(var int: a, int: b) =
  if b < 0 then 1 div pow(a, -b)
  elseif b = 0 then 1
  elseif b = 1 then a
  else pow(a, b - 1) * a endif;
function var int: pow(int: a, var int: b) = sum (k in dom(b)) (if b = k then pow(a, k) else 0 endif);
function var int: pow(var int: a, var int: b) =
  sum (v in dom(a), k in dom(b)) (if a = v /\ b = k then pow(v, k) else 0 endif);

function var int: count(array[$U] of var bool: x) = sum (e in x) (e);
function var int: count(array[$U] of var opt bool: x) = sum (e in x) (e default false);
function var int: sum(array[$U] of var int: x) = sum (e in x) (e);
function var float: sum(array[$U] of var float: x) = sum (e in x) (e);
function var int: sum(array[$U] of var opt int: x) = sum (e in x) (e default 0);
function var float: sum(array[$U] of var opt float: x) = sum (e in x) (e default 0.0);
function var int: product(array[$U] of var int: x) = product_between(array1d(x), 1, length(x));
function var float: product(array[$U] of var float: x) = product_between(array1d(x), 1, length(x));
function var int: product(array[$U] of var opt int: x) = product (e in x) (e default 1);
function var float: product(array[$U] of var opt float: x) = product (e in x) (e default 1.0);
% By halves, which keeps the recursion shallow.
function var $T: product_between(array[int] of var $T: x, int: low, int: high) =
  if low > high then 1
  elseif low = high then x[low]
  else product_between(x, low, (low + high) div 2) * product_between(x, (low + high) div 2 + 1, high)
  endif;

function var $T: min(var $T: a, var $T: b);
function var $T: min(var set of $T: s) = min (e in s) (e);
function var $T: min(array[$U] of var $T: x) = min (e in x) (e);
function var bool: min(array[$U] of var bool: x) = let { constraint length(x) > 0 } in forall(x);
function var $T: min(array[$U] of var opt $T: x) = min (e in x where occurs(e)) (deopt(e));
function var $T: max(var $T: a, var $T: b);
function var $T: max(var set of $T: s) = max (e in s) (e);
function var $T: max(array[$U] of var $T: x) = max (e in x) (e);
function var bool: max(array[$U] of var bool: x) = let { constraint length(x) > 0 } in exists(x);
function var $T: max(array[$U] of var opt $T: x) = max (e in x where occurs(e)) (deopt(e));
function var opt $T: min_weak(array[$U] of var opt $T: x) =
  if exists (e in x) (occurs(e)) then min(x) else <> endif;
function var opt $T: max_weak(array[$U] of var opt $T: x) =
  if exists (e in x) (occurs(e)) then max(x) else <> endif;
function $$E: arg_min(array[$$E] of $T: x) = min (i in index_set(x) where x[i] = min(x)) (i);
function $$E: arg_max(array[$$E] of $T: x) = min (i in index_set(x) where x[i] = max(x)) (i);

function var float: sqrt(var float: a);
function var float: exp(var float: a);
function var float: ln(var float: a);
function float: log(float: base, float: a);
function var float: log2(var float: a);
function var float: log10(var float: a);
function var float: sin(var float: a);
function var float: cos(var float: a);
function var float: tan(var float: a);
function var float: asin(var float: a);
function var float: acos(var float: a);
function var float: atan(var float: a);
function var float: sinh(var float: a);
function var float: cosh(var float: a);
function var float: tanh(var float: a);
function var float: asinh(var float: a);
function var float: acosh(var float: a);
function var float: atanh(var float: a);

% ---- Conversions

function int: ceil(float: a);
function int: floor(float: a);
function int: round(float: a);
function var int: bool2int(var bool: a);
function var opt int: bool2int(var opt bool: a);
function set of int: bool2int(set of bool: a);
function array[$U] of var int: bool2int(array[$U] of var bool: a);
function array[$U] of var opt int: bool2int(array[$U] of var opt bool: a);
function array[$U] of set of int: bool2int(array[$U] of set of bool: a);
function var float: bool2float(var bool: a);
function var opt float: bool2float(var opt bool: a);
function array[$U] of var float: bool2float(array[$U] of var bool: a);
function array[$U] of var opt float: bool2float(array[$U] of var opt bool: a);
function var float: int2float(var int: a);
function var opt float: int2float(var opt int: a);
function array[$U] of var float: int2float(array[$U] of var int: a);
function array[$U] of var opt float: int2float(array[$U] of var opt int: a);
function array[int] of $T: set2array(set of $T: s) = [e | e in s];
function var set of $T: array2set(array[int] of var $T: x) = {e | e in x};
function var set of $T: array2set(array[int] of var opt $T: x) = {deopt(e) | e in x where occurs(e)};

% ---- Options

function var bool: occurs(var opt $T: a);
test occurs(var $T: a) = true;
function var bool: absent(var opt $T: a) = not occurs(a);
test absent(var $T: a) = false;
function var $T: deopt(var opt $T: a);
function var $T: deopt(var $T: a) = a;
function array[$U] of var $T: deopt(array[$U] of var opt $T: x) = arrayXd(x, [deopt(e) | e in x]);
function var $T: 'default'(var $T: a, var $T: b);
function var $T: 'default'(var opt $T: a, var $T: b);
function var opt $T: 'default'(var opt $T: a, var opt $T: b);
function array[$U] of any $T: 'default'(array[$U] of any $T: a, array[$U] of any $T: b);
% An absent objective is worse than any other.
function var $T: objective_deopt_(var opt $T: cost, bool: isMaximised) =
  cost default if isMaximised then lb(cost) - 1 else ub(cost) + 1 endif;

% ---- Sets

function set of $$E: '..'($$E: low, $$E: high);
function set of float: '..'(float: low, float: high);
function set of bool: '..'(bool: low, bool: high) = {b | b in {false, true} where low <= b /\ b <= high};
function var set of $$E: '..'(var $$E: low, var $$E: high) =
  {e | e in lb(low)..ub(high) where low <= e /\ e <= high};
function var bool: 'in'(var $T: e, var set of $T: s);
function var bool: 'in'(var opt $T: e, var set of $T: s) = occurs(e) /\ deopt(e) in s;
function var bool: 'in'(any $T: e, array[$U] of any $T: x) = exists (each in x) (each = e);
function var bool: 'subset'(var set of $T: a, var set of $T: b) = forall (e in a) (e in b);
function var bool: 'superset'(var set of $T: a, var set of $T: b) = b subset a;
function var set of $T: 'union'(var set of $T: a, var set of $T: b);
function var set of $T: 'intersect'(var set of $T: a, var set of $T: b) = {e | e in a where e in b};
function var set of $T: 'diff'(var set of $T: a, var set of $T: b) = {e | e in a where not (e in b)};
function var set of $T: 'symdiff'(var set of $T: a, var set of $T: b) = (a diff b) union (b diff a);
function var int: card(var set of $T: s);
function var set of $T: array_union(array[$U] of var set of $T: x) = {e | s in x, e in s};
function var set of $T: array_intersect(array[$U] of var set of $T: x) =
  {e | e in array_union(x) where forall (s in x) (e in s)};
function array[int] of int: set_to_ranges(set of int: s) =
  [e | e in s, side in [-1, 1] where not (e + side in s)];

% ---- Enums. The library may give an integer where it promises a member.

function set of $$E: enum_of(var opt $$E: e);
function set of $$E: enum_of(var set of $$E: s);
function set of $$E: enum_of(array[$U] of var opt $$E: x);
function set of $$E: enum_of(array[$U] of var set of $$E: x);
function var $$E: to_enum(set of $$E: all, var int: i) = let { constraint i in all } in i;
function var opt $$E: to_enum(set of $$E: all, var opt int: i) =
  if occurs(i) then to_enum(all, deopt(i)) else <> endif;
function var set of $$E: to_enum(set of $$E: all, var set of int: s) = {to_enum(all, i) | i in s};
function array[$U] of var $$E: to_enum(set of $$E: all, array[$U] of var int: x) =
  arrayXd(x, [to_enum(all, e) | e in x]);
function array[$U] of var opt $$E: to_enum(set of $$E: all, array[$U] of var opt int: x) =
  arrayXd(x, [to_enum(all, e) | e in x]);
function array[$U] of var set of $$E: to_enum(set of $$E: all, array[$U] of var set of int: x) =
  arrayXd(x, [to_enum(all, e) | e in x]);
function var $$E: enum_next(set of $$E: all, var $$E: e) = to_enum(all, e + 1);
function var opt $$E: enum_next(set of $$E: all, var opt $$E: e) =
  if occurs(e) then enum_next(all, deopt(e)) else <> endif;
function var $$E: enum_next(var $$E: e) = enum_next(enum_of(e), e);
function var opt $$E: enum_next(var opt $$E: e) = enum_next(enum_of(e), e);
function var $$E: enum_prev(set of $$E: all, var $$E: e) = to_enum(all, e - 1);
function var opt $$E: enum_prev(set of $$E: all, var opt $$E: e) =
  if occurs(e) then enum_prev(all, deopt(e)) else <> endif;
function var $$E: enum_prev(var $$E: e) = enum_prev(enum_of(e), e);
function var opt $$E: enum_prev(var opt $$E: e) = enum_prev(enum_of(e), e);

% ---- Arrays

function array[int] of any $T: '++'(array[int] of any $T: a, array[int] of any $T: b);
function string: '++'(string: a, string: b);
function int: length(array[int] of any $T: x) = card(index_set(x));
function int: length(array[int, int] of any $T: x) = card(index_set_1of2(x)) * card(index_set_2of2(x));
function int: length(array[$U] of any $T: x) = sum (e in x) (1);
function array[$$E] of any $T: reverse(array[$$E] of any $T: x) =
  arrayXd(x, [x[min(index_set(x)) + max(index_set(x)) - i] | i in index_set(x)]);
function array[$$E] of any $T: row(array[int, $$E] of any $T: x, int: i) = x[i, ..];
function array[$$E] of any $T: col(array[$$E, int] of any $T: x, int: j) = x[.., j];
test has_index(int: i, array[int] of any $T: x) = i in index_set(x);
predicate has_element(any $T: e, array[int] of any $T: x) = e in x;
function array[int] of any $T: sort_by(array[int] of any $T: x, array[int] of float: keys) =
  [array1d(x)[i] | i in arg_sort(array1d(keys))];
function array[int] of any $T: sort_by(array[int] of any $T: x, array[int] of int: keys) =
  [array1d(x)[i] | i in arg_sort(array1d(keys))];
function array[int] of $T: sort(array[int] of $T: x);
function array[int] of $$E: arg_sort(array[$$E] of $T: x);

function set of $$E: index_set(array[$$E] of any $T: x);
function set of $$E: index_set_1of2(array[$$E, int] of any $T: x);
function set of $$E: index_set_2of2(array[int, $$E] of any $T: x);
function set of $$E: index_set_1of3(array[$$E, int, int] of any $T: x);
function set of $$E: index_set_2of3(array[int, $$E, int] of any $T: x);
function set of $$E: index_set_3of3(array[int, int, $$E] of any $T: x);
function set of $$E: index_set_1of4(array[$$E, int, int, int] of any $T: x);
function set of $$E: index_set_2of4(array[int, $$E, int, int] of any $T: x);
function set of $$E: index_set_3of4(array[int, int, $$E, int] of any $T: x);
function set of $$E: index_set_4of4(array[int, int, int, $$E] of any $T: x);
function set of $$E: index_set_1of5(array[$$E, int, int, int, int] of any $T: x);
function set of $$E: index_set_2of5(array[int, $$E, int, int, int] of any $T: x);
function set of $$E: index_set_3of5(array[int, int, $$E, int, int] of any $T: x);
function set of $$E: index_set_4of5(array[int, int, int, $$E, int] of any $T: x);
function set of $$E: index_set_5of5(array[int, int, int, int, $$E] of any $T: x);
function set of $$E: index_set_1of6(array[$$E, int, int, int, int, int] of any $T: x);
function set of $$E: index_set_2of6(array[int, $$E, int, int, int, int] of any $T: x);
function set of $$E: index_set_3of6(array[int, int, $$E, int, int, int] of any $T: x);
function set of $$E: index_set_4of6(array[int, int, int, $$E, int, int] of any $T: x);
function set of $$E: index_set_5of6(array[int, int, int, int, $$E, int] of any $T: x);
function set of $$E: index_set_6of6(array[int, int, int, int, int, $$E] of any $T: x);
test index_sets_agree(array[int] of any $T: x, array[int] of any $V: y) =
  index_set(x) = index_set(y);
test index_sets_agree(array[int, int] of any $T: x, array[int, int] of any $V: y) =
  index_set_1of2(x) = index_set_1of2(y) /\ index_set_2of2(x) = index_set_2of2(y);
test index_sets_agree(array[int, int, int] of any $T: x, array[int, int, int] of any $V: y) =
  index_set_1of3(x) = index_set_1of3(y) /\ index_set_2of3(x) = index_set_2of3(y) /\
  index_set_3of3(x) = index_set_3of3(y);
test index_sets_agree(array[int, int, int, int] of any $T: x, array[int, int, int, int] of any $V: y) =
  index_set_1of4(x) = index_set_1of4(y) /\ index_set_2of4(x) = index_set_2of4(y) /\
  index_set_3of4(x) = index_set_3of4(y) /\ index_set_4of4(x) = index_set_4of4(y);

function array[int] of any $T: array1d(array[$U] of any $T: x) = [e | e in x];
function array[$$E] of any $T: array1d(set of $$E: a, array[$U] of any $T: x);
function array[$$E, $$F] of any $T: array2d(
    set of $$E: a, set of $$F: b, array[$U] of any $T: x);
function array[$$E, $$F] of any $T: array2d(
    array[int] of $$E: rows, array[int] of $$F: columns, array[int] of any $T: x) =
  arrayNd([i | i in rows, j in columns], [j | i in rows, j in columns], x);
function array[$$E, $$F, $$G] of any $T: array3d(
    set of $$E: a, set of $$F: b, set of $$G: c, array[$U] of any $T: x);
function array[$$E, $$F, $$G, $$H] of any $T: array4d(
    set of $$E: a, set of $$F: b, set of $$G: c, set of $$H: d, array[$U] of any $T: x);
function array[$$E, $$F, $$G, $$H, $$I] of any $T: array5d(
    set of $$E: a, set of $$F: b, set of $$G: c, set of $$H: d, set of $$I: e,
    array[$U] of any $T: x);
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: array6d(
    set of $$E: a, set of $$F: b, set of $$G: c, set of $$H: d, set of $$I: e, set of $$J: f,
    array[$U] of any $T: x);
function array[$$E] of any $T: arrayXd(
    array[$$E] of any $V: like, array[$U] of any $T: x) =
  array1d(index_set(like), x);
function array[$$E, $$F] of any $T: arrayXd(
    array[$$E, $$F] of any $V: like, array[$U] of any $T: x) =
  array2d(index_set_1of2(like), index_set_2of2(like), x);
function array[$$E, $$F, $$G] of any $T: arrayXd(
    array[$$E, $$F, $$G] of any $V: like, array[$U] of any $T: x) =
  array3d(index_set_1of3(like), index_set_2of3(like), index_set_3of3(like), x);
function array[$$E, $$F, $$G, $$H] of any $T: arrayXd(
    array[$$E, $$F, $$G, $$H] of any $V: like, array[$U] of any $T: x) =
  array4d(index_set_1of4(like), index_set_2of4(like), index_set_3of4(like), index_set_4of4(like),
    x);
function array[$$E, $$F, $$G, $$H, $$I] of any $T: arrayXd(
    array[$$E, $$F, $$G, $$H, $$I] of any $V: like, array[$U] of any $T: x) =
  array5d(index_set_1of5(like), index_set_2of5(like), index_set_3of5(like), index_set_4of5(like),
    index_set_5of5(like), x);
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: arrayXd(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $V: like, array[$U] of any $T: x) =
  array6d(index_set_1of6(like), index_set_2of6(like), index_set_3of6(like), index_set_4of6(like),
    index_set_5of6(like), index_set_6of6(like), x);

% The array whose kth element, x[k], has the indices a[k], b[k], ...
function array[$$E] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of any $T: x) =
  array1d(span_of(a), placed(x, a));
function array[$$E, $$F] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of $$F: b, array[int] of any $T: x) =
  array2d(span_of(a), span_of(b),
    placed(x, refined(a, b)));
function array[$$E, $$F, $$G] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of $$F: b, array[int] of $$G: c,
    array[int] of any $T: x) =
  array3d(span_of(a), span_of(b), span_of(c),
    placed(x, refined(refined(a, b), c)));
function array[$$E, $$F, $$G, $$H] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of $$F: b, array[int] of $$G: c,
    array[int] of $$H: d, array[int] of any $T: x) =
  array4d(span_of(a), span_of(b), span_of(c), span_of(d),
    placed(x, refined(refined(refined(a, b), c), d)));
function array[$$E, $$F, $$G, $$H, $$I] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of $$F: b, array[int] of $$G: c,
    array[int] of $$H: d, array[int] of $$I: e, array[int] of any $T: x) =
  array5d(span_of(a), span_of(b), span_of(c), span_of(d), span_of(e),
    placed(x, refined(refined(refined(refined(a, b), c), d), e)));
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of $$F: b, array[int] of $$G: c,
    array[int] of $$H: d, array[int] of $$I: e, array[int] of $$J: f,
    array[int] of any $T: x) =
  array6d(span_of(a), span_of(b), span_of(c), span_of(d), span_of(e), span_of(f),
    placed(x, refined(refined(refined(refined(refined(a, b), c), d), e), f)));
% The places of the elements, after one more dimension in which they have these indices.
function array[int] of int: refined(array[int] of int: places, array[int] of int: indices) =
  [places[k] * card(span_of(indices)) + indices[k] | k in index_set(places)];
function set of $$E: span_of(array[int] of $$E: indices) =
  if length(indices) = 0 then {} else min(indices)..max(indices) endif;
function array[int] of any $T: placed(array[int] of any $T: x, array[int] of int: places) =
  assert(card(array2set(places)) = length(x) /\ card(span_of(places)) = length(x),
    "the indices of an array must fill a range, each once", sort_by(x, places));

% ---- Reflection

function set of int: dom(var int: a);
function set of int: dom(var opt int: a) = dom(deopt(a));
function set of $T: possible_members(var set of $T: s);
function int: lb(var int: a) = min(dom(a));
function int: lb(var opt int: a) = min(dom(a));
function float: lb(float: a) = a;
function float: lb(var opt float: a);
function set of $T: lb(set of $T: s) = s;
function set of $T: lb(var set of $T: s) = {};
function array[$U] of int: lb(array[$U] of var int: x) = arrayXd(x, [lb(e) | e in x]);
function array[$U] of float: lb(array[$U] of var float: x) = arrayXd(x, [lb(e) | e in x]);
function array[$U] of set of int: lb(array[$U] of var set of int: x) = arrayXd(x, [lb(e) | e in x]);
function int: ub(var int: a) = max(dom(a));
function int: ub(var opt int: a) = max(dom(a));
function float: ub(float: a) = a;
function float: ub(var opt float: a);
function set of $T: ub(var set of $T: s) = possible_members(s);
function array[$U] of int: ub(array[$U] of var int: x) = arrayXd(x, [ub(e) | e in x]);
function array[$U] of float: ub(array[$U] of var float: x) = arrayXd(x, [ub(e) | e in x]);
function array[$U] of set of int: ub(array[$U] of var set of int: x) = arrayXd(x, [ub(e) | e in x]);
function int: lb_array(array[$U] of var int: x) = min (e in x) (lb(e));
function int: lb_array(array[$U] of var opt int: x) = min (e in x) (lb(e));
function int: lb_array(array[$U] of opt int: x) = min(x);
function float: lb_array(array[$U] of var float: x) = min (e in x) (lb(e));
function float: lb_array(array[$U] of var opt float: x) = min (e in x) (lb(e));
function set of int: lb_array(array[$U] of var set of int: x) = array_intersect(lb(x));
function int: ub_array(array[$U] of var int: x) = max (e in x) (ub(e));
function int: ub_array(array[$U] of var opt int: x) = max (e in x) (ub(e));
function int: ub_array(array[$U] of opt int: x) = max(x);
function float: ub_array(array[$U] of var float: x) = max (e in x) (ub(e));
function float: ub_array(array[$U] of var opt float: x) = max (e in x) (ub(e));
function set of int: ub_array(array[$U] of var set of int: x) = {v | e in x, v in ub(e)};
function set of int: dom_array(array[$U] of var int: x) = {v | e in x, v in dom(e)};
function set of int: dom_array(array[$U] of var opt int: x) = {v | e in x, v in dom(e)};
function set of int: dom_array(array[$U] of opt int: x) = array2set(array1d(x));
function set of int: dom_array_occurring(array[$U] of var opt int: x) = dom_array(x);
function set of int: dom_bounds_array(array[$U] of var int: x) = lb_array(x)..ub_array(x);
function set of int: dom_bounds_array(array[$U] of var opt int: x) = lb_array(x)..ub_array(x);
function int: dom_size(var int: a) = card(dom(a));
% The targets that run these bodies need bounds for every variable.
test has_bounds(var int: a) = true;
test has_bounds(var float: a);
test has_ub_set(var set of int: s) = true;
function $T: fix(var $T: a);
function opt $T: fix(var opt $T: a);
function array[$U] of $T: fix(array[$U] of var $T: x);
function array[$U] of opt $T: fix(array[$U] of var opt $T: x);
test is_fixed(any $T: a);
test is_fixed(array[$U] of any $T: x);
test is_same(any $T: a, any $V: b);
test has_ann(any $T: a, ann: note);
test annotate(any $T: a, ann: note) = true;

% ---- Assertions and tracing. A translation prints no traces.

test assert(bool: holds, string: message);
function any $T: assert(bool: holds, string: message, any $T: value);
function array[$U] of any $T: assert(bool: holds, string: message, array[$U] of any $T: value);
test assert_dbg(bool: holds, string: message) = true;
test abort(string: message);
test trace(string: text) = true;
function any $T: trace(string: text, any $T: value) = value;
function array[$U] of any $T: trace(string: text, array[$U] of any $T: value) = value;
test trace_stdout(string: text) = true;
function any $T: trace_stdout(string: text, any $T: value) = value;
function array[$U] of any $T: trace_stdout(string: text, array[$U] of any $T: value) = value;
test trace_logstream(string: text) = true;
function any $T: trace_logstream(string: text, any $T: value) = value;
function array[$U] of any $T: trace_logstream(string: text, array[$U] of any $T: value) = value;
test trace_to_section(string: section, string: text) = true;
function any $T: trace_to_section(string: section, string: text, any $T: value) = value;
function array[$U] of any $T: trace_to_section(
    string: section, string: text, array[$U] of any $T: value) = value;
function any $T: trace_exp(any $T: value) = value;
function array[$U] of any $T: trace_exp(array[$U] of any $T: value) = value;
test trace_dbg(string: text) = true;
test output_to_section(string: section, string: text) = true;
function string: logstream_to_string();
function string: file_path();
function int: mzn_compiler_version() = 26004;
function string: mzn_version_to_string(int: v) = "\(v div 10000).\(v div 1000 mod 10).\(v mod 100)";

% ---- Strings

function string: show(any $T: a);
function string: show(array[$U] of any $T: x);
function string: showDzn(any $T: a);
function string: showDzn(array[$U] of any $T: x);
function string: showDznId(string: name);
function string: showJSON(any $T: a);
function string: showJSON(array[$U] of any $T: x);
function string: showCheckerOutput();
function string: show_int(int: width, var int: a);
function string: show_float(int: width, int: precision, var float: a);
function string: show2d(array[$$E, $$F] of any $T: x) =
  show2d_indexed(headings_of(index_set_1of2(x)), headings_of(index_set_2of2(x)),
    arrayXd(x, [show(e) | e in x]));
function array[int] of string: headings_of(set of $$E: indices) =
  if card(indices) = 0 then [] elseif show(min(indices)) = "1" then []
  else [show(i) | i in indices] endif;
function string: show3d(array[int, int, int] of any $T: x);
function string: show_indexed(array[int] of string: indices, array[int] of string: values) =
  "[" ++ join(", ", [indices[i] ++ ": " ++ values[i] | i in index_set(values)]) ++ "]";
function string: show2d_indexed(
    array[int] of string: rows, array[int] of string: columns, array[int, int] of string: values);
function string: format(any $T: a);
function string: format(array[$U] of any $T: x);
function string: format(int: width, any $T: a);
function string: format(int: width, array[$U] of any $T: x);
function string: format(int: width, int: precision, any $T: a);
function string: format(int: width, int: precision, array[$U] of any $T: x);
function string: format_justify_string(int: width, string: text);
function int: string_length(string: text);
function string: concat(array[$U] of string: parts);
function string: join(string: separator, array[$U] of string: parts);
function string: json_array(array[int] of string: values) = "[" ++ join(", ", values) ++ "]";
function string: json_object(array[int, int] of string: pairs) =
  "{" ++ join(", ", [showJSON(pairs[i, 1]) ++ ": " ++ pairs[i, 2] | i in index_set_1of2(pairs)]) ++ "}";
function array[int] of string: outputJSON();
function array[int] of string: outputJSON(bool: withObjective);
function array[int] of string: outputJSONParameters();

% ---- Random numbers

function int: uniform(int: low, int: high);
function float: uniform(float: low, float: high);
function float: normal(float: mean, float: deviation);
function float: lognormal(float: mean, float: deviation);
function float: exponential(float: rate);
function float: gamma(float: shape, float: scale);
function float: weibull(float: shape, float: scale);
function float: cauchy(float: location, float: scale);
function float: chisquared(float: freedom);
function float: fdistribution(float: freedom1, float: freedom2);
function float: tdistribution(float: freedom);
function int: poisson(float: mean);
function int: binomial(int: trials, float: chance);
function bool: bernoulli(float: chance);
function int: discrete_distribution(array[int] of int: weights);

% ---- Search

annotation seq_search(array[int] of ann: steps);
annotation int_search(array[$U] of var int: x, ann: select, ann: choice);
annotation int_search(array[$U] of var int: x, ann: select, ann: choice, ann: explore);
annotation int_search(array[int] of var opt int: x, ann: select, ann: choice);
annotation int_search(array[int] of var opt int: x, ann: select, ann: choice, ann: explore);
annotation bool_search(array[$U] of var bool: x, ann: select, ann: choice);
annotation bool_search(array[$U] of var bool: x, ann: select, ann: choice, ann: explore);
annotation bool_search(array[int] of var opt bool: x, ann: select, ann: choice);
annotation bool_search(array[int] of var opt bool: x, ann: select, ann: choice, ann: explore);
annotation set_search(array[$U] of var set of int: x, ann: select, ann: choice);
annotation set_search(array[$U] of var set of int: x, ann: select, ann: choice, ann: explore);
annotation float_search(array[$U] of var float: x, float: precision, ann: select, ann: choice);
annotation float_search(
    array[$U] of var float: x, float: precision, ann: select, ann: choice, ann: explore);
annotation float_search(array[int] of var opt float: x, float: precision, ann: select, ann: choice);
annotation float_search(
    array[int] of var opt float: x, float: precision, ann: select, ann: choice, ann: explore);
annotation warm_start(array[int] of var opt $T: x, array[int] of opt $T: values);
annotation warm_start_array(array[int] of ann: starts);
annotation relax_and_reconstruct(array[int] of var int: x, int: percent);
annotation relax_and_reconstruct(array[int] of var int: x, int: percent, array[int] of int: start);
annotation restart_constant(int: scale);
annotation restart_linear(int: scale);
annotation restart_luby(int: scale);
annotation restart_geometric(float: base, int: scale);
annotation restart_none;
annotation input_order;
annotation first_fail;
annotation anti_first_fail;
annotation smallest;
annotation largest;
annotation occurrence;
annotation most_constrained;
annotation max_regret;
annotation dom_w_deg;
annotation impact;
annotation indomain;
annotation indomain_min;
annotation indomain_max;
annotation indomain_middle;
annotation indomain_median;
annotation indomain_random;
annotation indomain_split;
annotation indomain_split_random;
annotation indomain_reverse_split;
annotation indomain_interval;
annotation outdomain_min;
annotation outdomain_max;
annotation outdomain_median;
annotation outdomain_random;
annotation complete;

% ---- Other annotations

annotation empty_annotation;
annotation domain;
annotation bounds;
annotation domain_propagation;
annotation bounds_propagation;
annotation value_propagation;
annotation add_to_output;
annotation 'output';
annotation no_output;
annotation output_only;
annotation output_var;
annotation output_array(array[$U] of set of int: indices);
annotation promise_total;
annotation promise_ctx_monotone;
annotation promise_ctx_antitone;
annotation maybe_partial;
annotation cache_result;
annotation no_cse;
annotation annotated_expression;
annotation ctx_root;
annotation ctx_pos;
annotation ctx_neg;
annotation ctx_mix;
annotation is_defined_var;
annotation var_is_introduced;
annotation is_reverse_map;
annotation domain_change_constraint;
annotation defines_var(any $T: a);
annotation doc_comment(string: text);
annotation expression_name(string: name);
annotation expression_name_dbg(string: name);
annotation constraint_name(string: name);
annotation mzn_constraint_name(string: name);
annotation mzn_expression_name(string: name);
annotation mzn_path(string: path);
annotation mzn_deprecated(string: version, string: advice);
annotation mzn_break_here;
annotation mzn_check_var;
annotation mzn_rhs_from_assignment;
