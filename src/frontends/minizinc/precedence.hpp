#pragma once

#include <vector>

#include "frontends/minizinc/syntax.hpp"

namespace calque::frontends::minizinc {

/// A part of an expression as it is written, before precedence gives it a place.
struct Piece {
  enum class Role : std::uint8_t {
    Operand,
    Prefix,  // a Call or Let that lacks its last child
    Infix,   // an Operator
    Range,   // a Range without children, either of whose ends may be missing
  };

  Role role;
  Tree tree;
};

/// The tree of a run of pieces. Throws `Error` where operators that do not associate meet.
Tree grouped(std::vector<Piece> pieces);

}  // namespace calque::frontends::minizinc
