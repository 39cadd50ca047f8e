// MiniZinc's types are those of the IR, with two additions. `anyType` is the type of what fits
// everywhere: `_`, and the inside of `[]`, `{}` and `<>`. A tuple is a record whose fields are
// named by their numbers.
#pragma once

#include <optional>
#include <string>

#include "ir/types/values.hpp"

namespace calque::frontends::minizinc {

/// What a conversion counts against an overload. Each outweighs any number of those after it.
namespace costs {
inline constexpr Int narrowing = 1'000'000'000'000;
inline constexpr Int setAsArray = 10'000'000'000;
inline constexpr Int widening = 100'000'000;
inline constexpr Int number = 1'000'000;
inline constexpr Int variable = 10'000;
inline constexpr Int option = 100;
inline constexpr Int generality = 1;
}  // namespace costs

/// `type` without the array around it.
ir::TypeId cellOf(const ir::Model& model, ir::TypeId type);
/// `type` without the array, option and set around it.
ir::TypeId baseOf(const ir::Model& model, ir::TypeId type);
ir::TypeId withBase(ir::Model& model, ir::TypeId type, ir::TypeId base);
std::size_t rankOf(const ir::Model& model, ir::TypeId type);
/// `type` with integers wherever it has `anyType`.
ir::TypeId settled(ir::Model& model, ir::TypeId type);

/// The cost of using a `from` as a `to`, if that is allowed.
std::optional<Int> distance(const ir::Model& model, ir::TypeId from, ir::TypeId to);
/// The least type that both convert to without narrowing.
std::optional<ir::TypeId> commonType(ir::Model& model, ir::TypeId a, ir::TypeId b);

bool isTuple(const ir::Type& record);
std::string describe(const ir::Model& model, ir::TypeId type, bool isVar = false);

}  // namespace calque::frontends::minizinc
