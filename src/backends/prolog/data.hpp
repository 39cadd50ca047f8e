#pragma once

#include <string>

#include "backends/backend.hpp"
#include "backends/prolog/dialect.hpp"
#include "backends/prolog/naming.hpp"

namespace calque::backends::prolog {

/// Whether the program reads `vector_max/1`.
bool needsVectorMax(const ir::Model& model, const Dialect& dialect);

/// The fact for a parameter or constant that has a value. For the members of an enumeration that
/// solutions show, the fact with their spellings follows.
std::string valueText(const ir::Model& model, const Dialect& dialect, const Naming& naming,
                      ir::DeclId decl, Purpose purpose);

/// The facts for all parameters, and those that depend on their values.
std::string dataText(const ir::Model& model, const Dialect& dialect, const Naming& naming,
                     Purpose purpose);

}  // namespace calque::backends::prolog
