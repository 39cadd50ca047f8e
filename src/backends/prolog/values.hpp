#pragma once

#include <string>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

/// An integer or a Prolog variable that holds `expr`: a Boolean as 0 or 1, a set or an array as a
/// list. On GNU Prolog it holds `Variable + Low` unless `expr` is fixed or natural. `name` is for
/// the new variable, if one is needed.
Term value(Predicate& p, ir::ExprId expr, const std::string& name = "");

/// Stands in for a node outside the core, which the driver has refused by then.
[[noreturn]] void unsupported(const ir::Expr& expr);

}  // namespace calque::backends::prolog
