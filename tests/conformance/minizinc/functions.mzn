function int: fib(int: n) = if n < 2 then n else fib(n - 1) + fib(n - 2) endif;
function var int: size(var int: x) = abs(x);
function var int: size(var bool: b) = 2 * b;
function var $$E: last(array[int] of var $$E: x) = x[max(index_set(x))];
function var int: half(var int: x) :: promise_total =
  let { var lb(x) div 2..ub(x): h; constraint h = x div 2 } in h;
test even(int: n) = n mod 2 = 0;
predicate rising(array[int] of var int: x, int: from) =
  if from >= length(x) then true else x[from] < x[from + 1] /\ rising(x, from + 1) endif;
% The model's own definition wins over the library's.
predicate all_equal(array[int] of var int: x) = x[1] != x[2];

array[1..3] of var -1..fib(4): x;
constraint rising(x, if even(fib(3)) then 2 else 1 endif) /\ all_equal(x);
constraint size(x[1]) + size(x[2] > 0) = last(x);
constraint not (half(x[3]) = if x[1] > 0 then x[2] elseif x[1] = 0 then 5 else 0 endif);
solve satisfy;
