#pragma once

#include <string>
#include <string_view>

#include "ir/model.hpp"

namespace calque::solving {

std::string jsonString(std::string_view utf8);

/// `value` in the encoding that data files have too.
std::string inJson(const ir::Model& model, const ir::Value& value, ir::TypeId type);

}  // namespace calque::solving
