#pragma once

#include <cstdint>
#include <vector>

#include <span>

#include "ir/builder.hpp"

namespace calque::passes {

/// The scalars that stand for one value: one for each component of a tuple.
using Terms = std::vector<ir::ExprId>;

/// How the core holds a declaration that is a tuple, a set of tuples or a variable set.
struct Representation {
  enum class Kind : std::uint8_t {
    Components,  // a tuple: one scalar for each component
    Matrix,      // a variable set: a Boolean for each possible member
    Table,       // a fixed set of tuples: for all components but the last, the set of last ones
    Function,    // for each component of the result, an array over the arguments
  };

  Kind kind = Kind::Components;
  /// All have the same dimensions.
  std::vector<ir::DeclId> parts;
};

/// Clauses that list each member of a set once, and the components of that member.
struct Listing {
  ir::Clauses clauses;
  Terms member;
};

/// All index tuples of `dimensions`.
Listing listingOf(const ir::Builder& build, std::span<const ir::Dimension> dimensions);
/// The members of a represented set, in terms of its arrays.
Listing listMembers(ir::Model& model, const Representation& representation,
                    const std::vector<ir::DeclId>& binders);

/// The expression that reads the source's value back from `representation`.
ir::ExprId lift(ir::Model& model, const Representation& representation);

/// Gives the parts of `representation` the values that stand for `value`.
void store(ir::Model& model, const Representation& representation, const ir::Value& value);

/// The integer or name in `cell`, which may be an option.
ir::ExprId contentOf(ir::Model& model, ir::ExprId cell);

/// Whether `cell` has a value.
ir::ExprId presenceOf(ir::Model& model, ir::ExprId cell);

}  // namespace calque::passes
