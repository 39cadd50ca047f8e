#pragma once

#include "verify/judge.hpp"

namespace calque::verifying {

/// `findSolutions` for a model of rules.
std::vector<Diagnostic> findStableModels(const ir::Model& model, const Inquiry& inquiry);

}  // namespace calque::verifying
