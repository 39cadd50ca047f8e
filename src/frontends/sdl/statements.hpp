#pragma once

#include "frontends/sdl/records.hpp"
#include "frontends/sdl/terms.hpp"

namespace calque::frontends::sdl {

/// The rule that a `define`, `guess` or `deny` is, word for word: each leaf is a variable of its
/// own, and the premises are in no order. Throws `Error` at a fault of scope or type.
ir::Rule ruleOf(const Statement& statement, const Records& records, Terms& terms,
                Diagnostics& diagnostics);

}  // namespace calque::frontends::sdl
