#pragma once

#include <optional>
#include <vector>

#include "frontends/syntax/comments.hpp"
#include "frontends/syntax/tree.hpp"

namespace calque::frontends::e {

/// The comments give the children.
enum class Kind : std::uint8_t {
  Integer,
  Identifier,
  True,
  False,
  Arithmetic,  // the operands of `op`
  Comparison,  // the same
  Connective,  // the same
  BoolToInt,   // formula
  Array,       // elements
  Lookup,      // array, then indices
  Range,       // low, high
  Forall,      // identifier, range, body
  Exists,      // the same
  Sum,         // the same
};

using Tree = syntax::Tree<Kind>;

struct Declaration {
  bool isVariable = false;
  Span span;
  std::vector<Tree> names;
  /// The index ranges of an array, nested arrays included.
  std::vector<Tree> dimensions;
  bool isBoolean = false;
  /// None for `bool` and a bare `int`.
  std::optional<Tree> range;
};

struct Syntax {
  std::vector<Declaration> declarations;
  std::vector<Tree> constraints;
  syntax::Comments comments;
};

/// Nothing after an error.
std::optional<Syntax> parse(const Sources& sources, FileId file, Diagnostics& diagnostics);

}  // namespace calque::frontends::e
