predicate piecewise_linear(var float: x, var float: y, array[int] of float: xi,
                           array[int] of float: vi);

predicate piecewise_linear(var float: x, var float: y, array[int] of float: x_start,
                           array[int] of float: x_end, array[int] of float: v_start,
                           array[int] of float: v_end)
    :: standard_header("piecewise_linear_non_continuous.mzn");

function var float: piecewise_linear(var float: x, array[int] of float: xi,
                                     array[int] of float: vi);

function var float: piecewise_linear(var float: x, array[int] of float: x_start,
                                     array[int] of float: x_end, array[int] of float: v_start,
                                     array[int] of float: v_end)
    :: standard_header("piecewise_linear_non_continuous.mzn");
