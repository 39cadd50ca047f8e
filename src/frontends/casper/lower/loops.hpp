// Turns a linear recursion into a quantifier, which every target keeps for all data.
#pragma once

#include <optional>
#include "frontends/casper/lower/terms.hpp"

namespace calque::frontends::casper {

struct Loop {
  ir::Reduction reduction;
  ir::Clause clause;
  /// What the counter is in each round.
  ir::ExprId counter;
  ir::ExprId body;
};

/// The loop that `body` amounts to, if it calls `function` once, with its first parameter moved by
/// a constant. That parameter starts at `first`.
std::optional<Loop> asLoop(Terms& terms, ir::ExprId body, ir::FunctionId function,
                           ir::ExprId first);

}  // namespace calque::frontends::casper
