#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "property/generators/generators.hpp"

namespace calque::testing {

/// The generator works out the answers as it writes the text, so they owe nothing to calque.
struct SolvedCasperModel {
  RandomModel source;
  /// In JSON, in the order of the search, under the relational semantics.
  std::vector<std::string> solutions;
  /// Empty without an optimiser.
  std::string objective;
  /// Every variable lies in 0..1.
  bool isBoolean = false;
  /// It has `once`, which only Prolog can run.
  bool cuts = false;
};

SolvedCasperModel solvedCasperModel(std::uint32_t seed);

}  // namespace calque::testing
