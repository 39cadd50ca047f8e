% Test data for the SQL condition `price < budget OR stock > 0`: one row that makes it true, one
% that makes it false and one that makes it unknown, with as many NULLs as they can hold.

extended column = (0..3) ++ [NULL];
extended truth = bool ++ [UNKNOWN];

function var truth: '<'(var column: a, var column: b) =
  if sv([a, b]) then a < b else UNKNOWN endif;

function var truth: '>'(var column: a, var column: b) = b < a;

function var truth: '\/'(var truth: p, var truth: q) =
  if p = true \/ q = true then true elseif sv([p, q]) then false else UNKNOWN endif;

set of int: Row = 1..3;
array[Row] of truth: wanted = [true, false, UNKNOWN];

array[Row] of var column: price;
array[Row] of var column: budget;
array[Row] of var column: stock;

constraint forall(r in Row)((price[r] < budget[r] \/ stock[r] > 0) = wanted[r]);

solve maximize sum(value in price ++ budget ++ stock)(value = NULL);
