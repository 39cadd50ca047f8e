% Enums. The library may give an integer where it promises a member.

function set of $$E: enum_of(var opt $$E: e);
function set of $$E: enum_of(var set of $$E: s);
function set of $$E: enum_of(array[$U] of var opt $$E: x);
function set of $$E: enum_of(array[$U] of var set of $$E: x);
function var $$E: to_enum(set of $$E: all, var int: i) = let { constraint i in all } in i;
function var opt $$E: to_enum(set of $$E: all, var opt int: i) =
  if occurs(i) then to_enum(all, value_of(i)) else <> endif;
function var set of $$E: to_enum(set of $$E: all, var set of int: s) = {to_enum(all, i) | i in s};
function array[$U] of var $$E: to_enum(set of $$E: all, array[$U] of var int: x) =
  arrayXd(x, [to_enum(all, e) | e in x]);
function array[$U] of var opt $$E: to_enum(set of $$E: all, array[$U] of var opt int: x) =
  arrayXd(x, [to_enum(all, e) | e in x]);
function array[$U] of var set of $$E: to_enum(set of $$E: all, array[$U] of var set of int: x) =
  arrayXd(x, [to_enum(all, e) | e in x]);
function var $$E: enum_next(set of $$E: all, var $$E: e) = to_enum(all, e + 1);
function var opt $$E: enum_next(set of $$E: all, var opt $$E: e) =
  if occurs(e) then to_enum(all, value_of(e) + 1) else <> endif;
function var $$E: enum_next(var $$E: e) = enum_next(enum_of(e), e);
function var opt $$E: enum_next(var opt $$E: e) = enum_next(enum_of(e), e);
function var $$E: enum_prev(set of $$E: all, var $$E: e) = to_enum(all, e - 1);
function var opt $$E: enum_prev(set of $$E: all, var opt $$E: e) =
  if occurs(e) then to_enum(all, value_of(e) - 1) else <> endif;
function var $$E: enum_prev(var $$E: e) = enum_prev(enum_of(e), e);
function var opt $$E: enum_prev(var opt $$E: e) = enum_prev(enum_of(e), e);
