% Translated from pile.mzn by calque. To run:
%   minizinc -a minizinc.mzn

% Discs, of which none lies on one as small.

% A term is an array of these tags, with arrays of their payloads. Its root is at 1, and what lies
% below p is at p + 1.
enum pile = {bottom, on, no_pile};

% The term p.
array[1..pile_size(2)] of var pile: p_tag;
array[1..pile_size(2)] of var 1..2: p_value;
constraint is_pile(p_tag, p_value);

predicate stable(array[int] of var pile: p_tag, array[int] of var int: p_value, int: p) =
  if p + 1 in index_set(p_tag) then
    p_tag[p] = on
      -> if p + 2 in index_set(p_tag) then
        p_tag[p + 1] = on -> p_value[p] < p_value[p + 1]
      else true endif
  else true endif
  /\ if p + 1 in index_set(p_tag) then
    p_tag[p] = on -> stable(p_tag, p_value, p + 1)
  else true endif;

constraint stable(p_tag, p_value, 1) /\ not (p_tag[1] = bottom);

solve satisfy;

output ["p = " ++ show_pile(fix(p_tag), fix(p_value), 1) ++ "\n"];

function int: pile_size(int: level) =
  if level <= 0 then assert(level >= 0, "a level cannot be negative", 1) else level + 1 endif;

predicate is_pile(array[int] of var pile: t_tag, array[int] of var int: t_value) =
  t_tag[1] != no_pile
  /\ forall (p in index_set(t_tag)) (
    (t_tag[p] = on \/ t_value[p] = 1)
    /\ if p + 1 in index_set(t_tag) then
      t_tag[p] = on <-> t_tag[p + 1] != no_pile
    else t_tag[p] in {bottom, no_pile} endif
  );

function string: show_pile(array[int] of pile: t_tag, array[int] of int: t_value, int: t) =
  if t_tag[t] = bottom then
    "bottom"
  else "on(" ++ show(t_value[t]) ++ ", " ++ show_pile(t_tag, t_value, t + 1) ++ ")" endif;
