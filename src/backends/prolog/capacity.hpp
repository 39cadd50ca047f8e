#pragma once

#include "ir/model.hpp"

namespace calque::backends::prolog {

/// The largest value of a variable of GNU Prolog.
inline constexpr Int gnuLargestValue = (Int{1} << 28) - 1;
inline constexpr Int gnuDefaultVectorMax = 127;

/// The argument for `fd_set_vector_max/1`: the largest value of any variable that may get a hole
/// in its domain. Throws `Error` at a term of which GNU Prolog would silently drop values.
Int gnuVectorMax(const ir::Model& model);

}  // namespace calque::backends::prolog
