#include <limits>

#include "backends/backend.hpp"
#include "backends/prolog/capacity.hpp"
#include "backends/prolog/natives.hpp"
#include "backends/prolog/program.hpp"

namespace calque::backends {
namespace {

using prolog::System;

constexpr Int anyValue = std::numeric_limits<Int>::max();
/// SICStus constrains only such integers, and GNU Prolog computes only with them.
constexpr Int largestSmallInteger = (Int{1} << 60) - 1;

template <System Target>
Backend backendFor(std::string_view name, Int largestVariableValue, Int largestFixedValue) {
  return {.name = name,
          .programSuffix = ".pl",
          .dataSuffix = ".pl",
          .accepts = {ir::Feature::Search, ir::Feature::NamedCalls, ir::Feature::VariableExtrema,
                      ir::Feature::ArrayExpressions},
          .largestVariableValue = largestVariableValue,
          .largestFixedValue = largestFixedValue,
          .print =
              [](const ir::Model& model, const PrintOptions& options) {
                return prolog::print(model, prolog::dialectOf(Target), options);
              },
          .natives = prolog::nativesOf(Target)};
}

}  // namespace

const Backend& sicstusBackend() {
  static const Backend backend =
      backendFor<System::Sicstus>("sicstus", largestSmallInteger, anyValue);
  return backend;
}

const Backend& swiBackend() {
  static const Backend backend = backendFor<System::Swi>("swi", anyValue, anyValue);
  return backend;
}

const Backend& gnuBackend() {
  static const Backend backend =
      backendFor<System::Gnu>("gnu", prolog::gnuLargestValue, largestSmallInteger);
  return backend;
}

}  // namespace calque::backends
