#pragma once

#include <string>
#include <vector>

#include "ir/model.hpp"

namespace calque::ir {

/// The breaches of the IR's rules on types, scopes and declarations. Any is a fault in calque.
std::vector<std::string> verify(const Model& model);

}  // namespace calque::ir
