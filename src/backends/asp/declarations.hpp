#pragma once

#include <optional>
#include <vector>

#include "backends/asp/context.hpp"
#include "backends/asp/shapes.hpp"

namespace calque::backends::asp {

/// How many cells of a Boolean array are true, for each binding of its first few dimensions.
struct Multiplicity {
  std::size_t leadingDimensions = 0;
  ir::ExprId count;
  std::vector<Limit> limits;
};

/// What `next` says about the free variable `decl`, if its choice rule can say the same.
std::optional<Multiplicity> multiplicityIn(const ir::Model& model, const ir::Decl& decl,
                                           const ir::Item& next);

/// A choice rule, the rules of a definition, the facts of a constant, or `#defined` for a
/// parameter.
void emitDeclaration(Context& context, ir::DeclId id,
                     const std::optional<Multiplicity>& multiplicity);

}  // namespace calque::backends::asp
