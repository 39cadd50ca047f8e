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

ir::Features beyondTheCore() {
  return {ir::Feature::Search, ir::Feature::NamedCalls, ir::Feature::VariableExtrema,
          ir::Feature::ArrayExpressions};
}

template <System Target>
std::string printFor(const ir::Model& model, const PrintOptions& options) {
  return prolog::print(model, prolog::dialectOf(Target), options);
}

}  // namespace

const Backend& sicstusBackend() {
  static const Backend backend{.name = "sicstus",
                               .programSuffix = ".pl",
                               .dataSuffix = ".pl",
                               .accepts = beyondTheCore(),
                               .largestVariableValue = largestSmallInteger,
                               .largestFixedValue = anyValue,
                               .print = printFor<System::Sicstus>,
                               .natives = prolog::nativesOf(System::Sicstus)};
  return backend;
}

const Backend& swiBackend() {
  static const Backend backend{.name = "swi",
                               .programSuffix = ".pl",
                               .dataSuffix = ".pl",
                               .accepts = beyondTheCore(),
                               .largestVariableValue = anyValue,
                               .largestFixedValue = anyValue,
                               .print = printFor<System::Swi>,
                               .natives = prolog::nativesOf(System::Swi)};
  return backend;
}

const Backend& gnuBackend() {
  static const Backend backend{.name = "gnu",
                               .programSuffix = ".pl",
                               .dataSuffix = ".pl",
                               .accepts = beyondTheCore(),
                               .largestVariableValue = prolog::gnuLargestValue,
                               .largestFixedValue = largestSmallInteger,
                               .print = printFor<System::Gnu>,
                               .natives = prolog::nativesOf(System::Gnu)};
  return backend;
}

}  // namespace calque::backends
