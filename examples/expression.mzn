% Reach a target with the four operations and one digit, used as seldom as possible.

int: digit = 3;
int: target = 8;
int: level = 3;
set of int: Value = 0..12;

enum operator = { plus, minus, times, over };
enum expression = { number(Value), apply(operator, expression, expression) };

var expression(level): answer;

predicate combines(var operator: op, var int: a, var int: b, var int: result) =
  case op of
    plus --> result = a + b;
    minus --> result = a - b;
    times --> result = a * b;
    over --> b != 0 /\ result * b = a;
  endcase;

predicate yields(var expression: e, var int: result) =
  case e of
    number(k) --> k = digit /\ result = k;
    apply(op, left, right) -->
      let { var Value: a; var Value: b } in
      yields(left, a) /\ yields(right, b) /\ combines(op, a, b, result);
  endcase;

function var int: digits(var expression: e) =
  let {
    var 1..pow(2, level): n;
    constraint case e of
      number(_) --> n = 1;
      apply(_, left, right) --> n = digits(left) + digits(right);
    endcase;
  } in n;

constraint yields(answer, target);

solve minimize digits(answer);

output ["\(answer) = \(target)\n"];
