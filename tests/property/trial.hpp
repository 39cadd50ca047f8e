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

struct Setup {
  const Generator& generator;
  /// Separated by commas; none means all.
  std::string targets;
  /// Also has clingo and GNU Prolog run what `translate` writes, and counts what they print.
  bool runsAlone = false;
};

Finding tryOut(const Setup& setup, const Problem& problem);

/// A small model on which the blamed target fails in the same way.
Problem shrunk(const Setup& setup, Problem problem, const Finding& fault);

}  // namespace calque::testing
