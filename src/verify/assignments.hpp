#pragma once

#include "verify/judge.hpp"

namespace calque::verifying {

/// `findSolutions` for a model of variables and constraints.
std::vector<Diagnostic> findAssignments(const ir::Model& model, const Inquiry& inquiry);

}  // namespace calque::verifying
