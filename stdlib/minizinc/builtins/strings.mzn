% Strings.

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
