% Arithmetic. An absent operand counts as the operator's unit; a weak operator passes it on.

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
  if occurs(a) /\ occurs(b) then value_of(a) mod value_of(b) else <> endif;
function var float: '/'(var float: a, var float: b);
function var float: '/'(var float: a, var opt float: b) = a / b default 1.0;
function var opt float: '/'(var opt float: a, var opt float: b) = a ~/ b default 1.0;
function var int: '^'(var int: a, var int: b) = pow(a, b);
function int: '^'(int: a, int: b);
function var float: '^'(var float: a, var float: b);

function var opt $T: '~+'(var opt $T: a, var opt $T: b) =
  if occurs(a) /\ occurs(b) then value_of(a) + value_of(b) else <> endif;
function var opt $T: '~-'(var opt $T: a, var opt $T: b) =
  if occurs(a) /\ occurs(b) then value_of(a) - value_of(b) else <> endif;
function var opt $T: '~*'(var opt $T: a, var opt $T: b) =
  if occurs(a) /\ occurs(b) then value_of(a) * value_of(b) else <> endif;
function var opt int: '~div'(var opt int: a, var opt int: b) =
  if occurs(a) /\ occurs(b) then value_of(a) div value_of(b) else <> endif;
function var opt float: '~/'(var opt float: a, var opt float: b) =
  if occurs(a) /\ occurs(b) then value_of(a) / value_of(b) else <> endif;

function var int: abs(var int: a);
function var float: abs(var float: a);
function var opt int: abs(var opt int: a) = if occurs(a) then abs(value_of(a)) else <> endif;
function var opt float: abs(var opt float: a) = if occurs(a) then abs(value_of(a)) else <> endif;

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

function var $T: min(var $T: a, var $T: b);
function var $T: min(var set of $T: s) = min (e in s) (e);
function var $T: min(array[$U] of var $T: x) = min (e in x) (e);
function var bool: min(array[$U] of var bool: x) = let { constraint length(x) > 0 } in forall(x);
function var $T: min(array[$U] of var opt $T: x) = min (e in x where occurs(e)) (value_of(e));
function var $T: max(var $T: a, var $T: b);
function var $T: max(var set of $T: s) = max (e in s) (e);
function var $T: max(array[$U] of var $T: x) = max (e in x) (e);
function var bool: max(array[$U] of var bool: x) = let { constraint length(x) > 0 } in exists(x);
function var $T: max(array[$U] of var opt $T: x) = max (e in x where occurs(e)) (value_of(e));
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
