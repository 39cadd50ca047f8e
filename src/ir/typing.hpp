#pragma once

#include <optional>

#include "ir/model.hpp"

namespace calque::ir {

/// The type of `node`, or nothing if its children do not fit it. `stated` is the type of the nodes
/// whose children do not tell it: literals, casts and union terms.
std::optional<TypeId> typeOf(Model& model, const Node& node, TypeId stated);

}  // namespace calque::ir
