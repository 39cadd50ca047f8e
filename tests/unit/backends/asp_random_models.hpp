#pragma once

#include <cstdint>

#include "ir/model.hpp"

namespace calque::testing {

/// A small safe model of the core with options and variable filters. The same seed gives the same
/// model. It has few enough assignments to try them all.
ir::Model randomAspModel(std::uint32_t seed);

}  // namespace calque::testing
