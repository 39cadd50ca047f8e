#pragma once

#include <cstdint>
#include <string>

#include "calque/calque.hpp"
#include "property/generators/generators.hpp"

namespace calque::testing {

/// What came of solving one model on the targets and with the evaluator.
struct Finding {
  enum class Kind : std::uint8_t {
    Agreement,
    /// None differs, but a target has a known gap or a search was cut short.
    Partial,
    /// The front end does not take the model.
    Rejected,
    Refused,
    /// Calque or a solver has failed.
    Failed,
    Difference,
  };

  Kind kind = Kind::Agreement;
  /// The target to blame, if one is.
  std::string target;
  std::string explanation;
  bool hasSolutions = false;

  bool isFault() const { return kind != Kind::Agreement && kind != Kind::Partial; }
};

Problem problemFor(const Generator& generator, std::uint32_t seed);

/// `targets` are separated by commas; none means all.
Finding tryOut(const Generator& generator, const Problem& problem, const std::string& targets);

/// A small model on which the blamed target fails in the same way.
Problem shrunk(const Generator& generator, Problem problem, const Finding& fault);

}  // namespace calque::testing
