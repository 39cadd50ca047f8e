% A ripple-carry adder over three-valued signals. Which inputs leave the top bit of the sum
% unknown, although the first operand and the carry out are known?

extended signal = bool ++ [unknown];

function var signal: 'xor'(var signal: a, var signal: b) =
  if sv([a, b]) then a xor b else unknown endif;

% One known input can decide a gate.
function var signal: '/\'(var signal: a, var signal: b) =
  if a = false \/ b = false then false elseif sv([a, b]) then true else unknown endif;

function var signal: '\/'(var signal: a, var signal: b) =
  if a = true \/ b = true then true elseif sv([a, b]) then false else unknown endif;

int: width = 3;
set of int: Bit = 1..width;

array[Bit] of var signal: x;
array[Bit] of var signal: y;
array[Bit] of var signal: total;
array[1..width + 1] of var signal: carry;

constraint carry[1] = false;
constraint forall(i in Bit)(total[i] = (x[i] xor y[i] xor carry[i]));
constraint forall(i in Bit)(carry[i + 1] = ((x[i] /\ y[i]) \/ (carry[i] /\ (x[i] xor y[i]))));

constraint sv(x) /\ sv([carry[width + 1]]) /\ total[width] = unknown;

solve satisfy;
