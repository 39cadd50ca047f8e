#pragma once

#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// An unexpanded model under the relational semantics, with the same solutions, but without the
/// patterns on which MiniZinc 2.6.4 or Debian's Gecode library go wrong. Throws `Error` at a
/// product that Gecode cannot hold.
ir::Model steered(ir::Model model);

}  // namespace calque::backends::minizinc
