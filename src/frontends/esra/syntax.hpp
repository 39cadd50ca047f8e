#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontends/syntax/comments.hpp"
#include "frontends/syntax/tree.hpp"

namespace calque::frontends::esra {

/// The comments give the children.
enum class Kind : std::uint8_t {
  Integer,
  Identifier,
  Quoted,
  True,
  False,
  Infimum,
  Supremum,
  Naturals,
  Integers,

  Tuple,          // two or more components; also a pattern
  Application,    // identifier, then arguments
  Arithmetic,     // the operands of `op`
  Cardinality,    // set
  Sum,            // quantifier, body
  Range,          // low, high
  Product,        // two or more sets
  SetLiteral,     // members
  Comprehension,  // quantifier, member
  Selection,      // quantifier of one pattern and a filter

  Subsets,           // set, sizes
  Relations,         // left, its multiplicity, that of the right, right
  TotalFunctions,    // left, multiplicity of the right, right
  PartialFunctions,  // the same
  Omitted,           // a multiplicity

  Comparison,          // the operands of `op`
  Connective,          // the operands of `op`
  ReverseImplication,  // conclusion, premise
  Forall,              // quantifier, body
  Exists,              // quantifier, maybe a body
  Count,               // quantifier, multiplicity

  Quantifier,        // binders, maybe a filter
  Binder,            // patterns, then their set
  ComparisonBinder,  // comparison, set
  Filter,            // formula
};

using Tree = syntax::Tree<Kind>;

enum class Section : std::uint8_t { Domain, Constant, Variable };

struct Declaration {
  Section section = Section::Domain;
  Span span;
  /// Several only if there is no value.
  std::vector<Tree> names;
  std::optional<Tree> value;
  /// Of a constant or variable.
  std::optional<Tree> domain;
};

struct Syntax {
  std::vector<Declaration> declarations;
  ir::Direction direction = ir::Direction::Minimise;
  std::optional<Tree> cost;
  Tree constraint;
  syntax::Comments comments;
};

/// Nothing after an error.
std::optional<Syntax> parse(const Sources& sources, FileId file, Diagnostics& diagnostics);

}  // namespace calque::frontends::esra
