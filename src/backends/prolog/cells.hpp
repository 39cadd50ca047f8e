#pragma once

#include <string>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

/// The cell that the `Index` `node` reads.
Term lookup(Predicate& p, const ir::Operation& node);

/// The element at a variable `position` of `cells`. `contents` tells whether these are fixed, and
/// whether they may be negative.
Term element(Predicate& p, const Term& position, const Term& cells, ir::ExprId contents,
             const std::string& name);

}  // namespace calque::backends::prolog
