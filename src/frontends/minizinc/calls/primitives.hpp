#pragma once

#include <optional>
#include <string>

#include "frontends/minizinc/typing/terms.hpp"

namespace calque::frontends::minizinc {

/// Whether the built-ins named `name` that have no body are nodes of the IR.
bool isPrimitive(const std::string& name);

/// Whether such a node only passes on its operands, so that their type may still be open.
bool keepsTypesOpen(const std::string& name);

/// That node, for arguments of the types that the built-in declares. Throws `Error`.
ir::ExprId primitive(ir::Model& model, const std::string& name, const Terms& arguments,
                     ir::TypeId result, Span span);

/// What the built-in `name` does to a comprehension, if the IR has that as one node.
std::optional<ir::Reduction> reductionNamed(const std::string& name);

}  // namespace calque::frontends::minizinc
