#pragma once

#include <string>

namespace calque::testing {

/// A small SDL model that is safe and well-typed, with recursion, negation, aggregates and costs.
std::string randomSdlModel(unsigned seed);

}  // namespace calque::testing
