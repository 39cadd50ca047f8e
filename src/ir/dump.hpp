#pragma once

#include <string>

#include "ir/model.hpp"

namespace calque::ir {

// Text for people who work on calque; nothing reads it back.

std::string dump(const Model& model);
std::string dump(const Model& model, ExprId expr);
std::string dump(const Model& model, TypeId type);

}  // namespace calque::ir
