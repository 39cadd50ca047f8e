% Logic.

function var bool: 'not'(var bool: a);
function var opt bool: 'not'(var opt bool: a) = if occurs(a) then not value_of(a) else <> endif;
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

predicate symmetry_breaking_constraint(var bool: b) = b;
predicate redundant_constraint(var bool: b) = b;
predicate implied_constraint(var bool: b) = b;
