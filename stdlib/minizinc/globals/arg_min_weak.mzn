function var opt $$E: arg_min_weak(array[$$E] of var opt int: x);
function var opt $$E: arg_min_weak(array[$$E] of var opt bool: x);
function var opt $$E: arg_min_weak(array[$$E] of var opt float: x);
