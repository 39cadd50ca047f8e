#pragma once

#include <map>

#include "ir/evaluator.hpp"
#include "support/diagnostics.hpp"

namespace calque::ir {

/// Reports each undefined declaration, each parameter or constant outside its domain, each array
/// whose definition has other index sets, and each constraint whose assertion fails. Without
/// data it checks what does not depend on any. `placeOfData` tells where a value was written.
void validateDeclarations(const Model& model, const std::map<DeclId, Span>& placeOfData,
                          Diagnostics& diagnostics);

/// Whether `variables` lie in their domains, make every constraint true and every cost defined.
bool isSolution(const Model& model, const Assignment& variables);

}  // namespace calque::ir
