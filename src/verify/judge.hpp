// Finds the solutions of a model as its front end made it, by trying candidates on the evaluator.
// No pass and no back end has a part in it, so it can judge them.
#pragma once

#include <compare>
#include <functional>
#include <optional>
#include <vector>

#include "solve/solution.hpp"
#include "support/diagnostics.hpp"

namespace calque::verifying {

/// What is said to be a solution: for each entry of `Model::view` its value, if that is given. An
/// array is indexed from 1 in each dimension.
using Claim = std::vector<std::optional<ir::Value>>;

/// The judge cannot tell: there are too many candidates, or the evaluator cannot compute something.
class Undecided : public Error {
 public:
  using Error::Error;
};

struct Inquiry {
  /// If given, only solutions that show these values count.
  const Claim* claim = nullptr;
  /// Gives whether to go on. Solutions that differ only in what is not shown come separately.
  std::function<bool(const solving::Lifted&)> onSolution;
  std::function<bool()> shouldStop;
};

/// Calls `onSolution` on each solution, and gives a reason why the claim fails where it does.
/// Throws `Undecided`.
std::vector<Diagnostic> findSolutions(const ir::Model& model, const Inquiry& inquiry);

/// Less, if `a` is the better solution.
std::strong_ordering compareCosts(const ir::Model& model, const solving::Lifted& a,
                                  const solving::Lifted& b);

}  // namespace calque::verifying
