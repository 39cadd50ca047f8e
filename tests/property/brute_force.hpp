#pragma once

#include <string>
#include <vector>

#include "ir/model.hpp"

namespace calque::testing {

/// All solutions, or all optimal ones, by evaluating every assignment. Each is the lines
/// `name = value` of the view; they are sorted.
std::vector<std::string> bruteForce(const ir::Model& model);

}  // namespace calque::testing
