#pragma once

#include <string>

#include "ir/model.hpp"

namespace calque::ir {

/// A member of an enumeration as the source would write it: `red`, `'dark blue'`, `10`.
std::string memberInSource(const Model& model, const Value& member);

/// An integer, string or record as a fact file has it: `paint(region(1),"red")`.
std::string inFactNotation(const Model& model, const Value& value);

/// `value` as the source would write it: `{(ann, 2), (bo, 1)}`, `[[1, 2], [3, 4]]`, `true`.
std::string inSourceNotation(const Model& model, const Value& value, TypeId type);

}  // namespace calque::ir
