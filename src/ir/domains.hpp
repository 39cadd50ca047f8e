#pragma once

#include <optional>
#include <string>

#include "ir/evaluator.hpp"

namespace calque::ir {

/// Whether the declaration of the type, rather than a domain, says which values there are.
bool hasOwnValues(const Model& model, TypeId type);

/// Why `value` is outside the domain of `decl`, as a sentence that names it.
std::optional<std::string> domainViolation(const Model& model, Evaluator& evaluator, DeclId decl,
                                           const Value& value);

}  // namespace calque::ir
