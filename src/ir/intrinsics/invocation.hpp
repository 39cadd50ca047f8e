#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ir/intrinsics.hpp"

namespace calque::ir {

/// A call of an intrinsic, with the values of its arguments.
struct Invocation {
  const Model& model;
  const Function& function;
  const std::vector<Value>& arguments;
  Span span;

  Intrinsic intrinsic() const { return *function.intrinsic; }
  TypeId typeOf(std::size_t argument) const { return model[function.parameters[argument]].type; }
};

/// Nothing if the result is undefined. A random intrinsic advances `randomState`.
std::optional<Value> invoke(const Invocation& call, std::uint64_t& randomState);

/// The result of an intrinsic from `Show` to `Concat`.
std::string textOf(const Invocation& call);

/// The result of a random intrinsic.
Value drawn(const Invocation& call, std::uint64_t& randomState);

/// A float, or an integer as one.
inline double asNumber(const Value& value) {
  return value.kind() == Value::Kind::Float ? value.asReal() : static_cast<double>(value.asInt());
}

}  // namespace calque::ir
