% Conversions.

function int: ceil(float: a);
function int: floor(float: a);
function int: round(float: a);
function var int: bool2int(var bool: a);
function var opt int: bool2int(var opt bool: a);
function set of int: bool2int(set of bool: a);
function array[$U] of var int: bool2int(array[$U] of var bool: a);
function array[$U] of var opt int: bool2int(array[$U] of var opt bool: a);
function array[$U] of set of int: bool2int(array[$U] of set of bool: a);
function var float: bool2float(var bool: a);
function var opt float: bool2float(var opt bool: a);
function array[$U] of var float: bool2float(array[$U] of var bool: a);
function array[$U] of var opt float: bool2float(array[$U] of var opt bool: a);
function var float: int2float(var int: a);
function var opt float: int2float(var opt int: a);
function array[$U] of var float: int2float(array[$U] of var int: a);
function array[$U] of var opt float: int2float(array[$U] of var opt int: a);
function array[int] of $T: set2array(set of $T: s) = [e | e in s];
function var set of $T: array2set(array[int] of var $T: x) = {e | e in x};
function var set of $T: array2set(array[int] of var opt $T: x) = {value_of(e) | e in x where occurs(e)};
