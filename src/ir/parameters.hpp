#pragma once

#include "ir/model.hpp"

namespace calque::ir {

bool hasParameters(const Model& model);

/// `model` as it is for any data.
Model withoutData(Model model);

}  // namespace calque::ir
