% Comparisons. With an absent operand, only = and != can fail. An integer that is ordered against
% a fixed float stays an integer.

function var bool: '='(any $T: a, any $T: b);
function var bool: '='(array[$U] of any $T: a, array[$U] of any $T: b);
function var bool: '!='(any $T: a, any $T: b);
function var bool: '!='(array[$U] of any $T: a, array[$U] of any $T: b);
function var bool: '~='(var opt $T: a, var opt $T: b) = absent(a) \/ absent(b) \/ a = b;
function var bool: '~!='(var opt $T: a, var opt $T: b) = absent(a) \/ absent(b) \/ a != b;

function var bool: '<'(var $T: a, var $T: b);
function var bool: '<'(var int: a, float: b) = a < ceil(b);
function var bool: '<'(float: a, var int: b) = floor(a) < b;
function var bool: '<'(var opt $T: a, var opt $T: b) = absent(a) \/ absent(b) \/ value_of(a) < value_of(b);
function var bool: '<'(var set of $T: a, var set of $T: b) = set_precedes(a, b);
function var bool: '<'(array[$U] of var $T: a, array[$U] of var $T: b) =
  list_precedes(array1d(a), array1d(b));
function var bool: '<='(var $T: a, var $T: b);
function var bool: '<='(var int: a, float: b) = a <= floor(b);
function var bool: '<='(float: a, var int: b) = ceil(a) <= b;
function var bool: '<='(var opt $T: a, var opt $T: b) = absent(a) \/ absent(b) \/ value_of(a) <= value_of(b);
function var bool: '<='(var set of $T: a, var set of $T: b) = not (b < a);
function var bool: '<='(array[$U] of var $T: a, array[$U] of var $T: b) = not (b < a);
function var bool: '>'(var $T: a, var $T: b);
function var bool: '>'(var int: a, float: b) = a > floor(b);
function var bool: '>'(float: a, var int: b) = ceil(a) > b;
function var bool: '>'(var opt $T: a, var opt $T: b) = b < a;
function var bool: '>'(var set of $T: a, var set of $T: b) = b < a;
function var bool: '>'(array[$U] of var $T: a, array[$U] of var $T: b) = b < a;
function var bool: '>='(var $T: a, var $T: b);
function var bool: '>='(var int: a, float: b) = a >= ceil(b);
function var bool: '>='(float: a, var int: b) = floor(a) >= b;
function var bool: '>='(var opt $T: a, var opt $T: b) = b <= a;
function var bool: '>='(var set of $T: a, var set of $T: b) = b <= a;
function var bool: '>='(array[$U] of var $T: a, array[$U] of var $T: b) = b <= a;
