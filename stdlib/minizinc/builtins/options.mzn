% Options.

function var bool: occurs(var opt $T: a);
test occurs(var $T: a) = true;
function var bool: absent(var opt $T: a) = not occurs(a);
test absent(var $T: a) = false;
function $T: deopt(opt $T: a) = value_of(a);
% As in MiniZinc 2.6, an absent variable gives 0 or false.
function var $$E: deopt(var opt $$E: a) = a default 0;
function var bool: deopt(var opt bool: a) = a default false;
function var $T: deopt(var opt $T: a) = value_of(a);
function var $T: deopt(var $T: a) = a;
function array[$U] of var $T: deopt(array[$U] of var opt $T: x) = arrayXd(x, [deopt(e) | e in x]);
function var $T: 'default'(var $T: a, var $T: b);
function var $T: 'default'(var opt $T: a, var $T: b);
function var opt $T: 'default'(var opt $T: a, var opt $T: b);
function array[$U] of any $T: 'default'(array[$U] of any $T: a, array[$U] of any $T: b);
% An absent objective is worse than any other.
function var $T: objective_deopt_(var opt $T: cost, bool: isMaximised) =
  cost default if isMaximised then lb(cost) - 1 else ub(cost) + 1 endif;
