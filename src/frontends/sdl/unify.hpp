#pragma once

#include "frontends/sdl/terms.hpp"

namespace calque::frontends::sdl {

/// Removes the equalities of a safe rule by putting one side in place of the other, wherever that
/// keeps it safe, means the same and reads better.
void unify(Terms& terms, ir::Rule& rule);

/// Makes one variable of each nested record whose attributes the rule never reads apart.
void foldRecords(Terms& terms, ir::Rule& rule);

}  // namespace calque::frontends::sdl
