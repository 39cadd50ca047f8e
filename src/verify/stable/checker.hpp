#pragma once

#include <functional>
#include <optional>

#include "ir/program.hpp"
#include "support/diagnostics.hpp"
#include "verify/stable/reduct.hpp"

namespace calque::verifying {

/// A stratum with the rules that derive its records, and those that can be checked once it is
/// known.
struct Layer {
  std::set<ir::RecordId> records;
  bool isRecursive = false;
  /// The layers below leave it one possible value.
  bool isDetermined = true;
  std::vector<const ir::Rule*> deriving;
  std::vector<const ir::Rule*> restricting;
};

/// From the bottom up. The first has no record.
std::vector<Layer> layersOf(const ir::Model& model);

/// The definition of a stable model, layer by layer. Each function reads `atoms` only in the
/// layer and below. Throws `Undecided`.
class StabilityChecker {
 public:
  StabilityChecker(const ir::Model& model, std::function<void()> tick)
      : model_(model), tick_(std::move(tick)) {}

  /// `atoms`, with all that may be true in `layer`; if it is determined, exactly its value.
  Interpretation possible(const Layer& layer, const Interpretation& atoms);
  /// Why the layer's atoms are not those that its rules derive.
  std::optional<Diagnostic> instability(const Layer& layer, const Interpretation& atoms);
  /// The first denial or bound that is violated.
  std::optional<Diagnostic> rejection(const Layer& layer, const Interpretation& atoms);
  /// As `Model::costsByLevel` has them.
  ir::Value costs(const Interpretation& atoms);

 private:
  Interpretation withFactsOnly(const Layer& layer, Interpretation atoms) const;
  /// What the rules derive that `part` lacks. Given `chosen`, a choice derives only its atoms.
  std::vector<ir::Value> news(const Layer& layer, Reduct& reduct, const Interpretation& part,
                              const Interpretation* chosen) const;
  std::optional<Diagnostic> omission(const Layer& layer, const Interpretation& atoms);
  std::optional<ir::Value> dispensable(const Layer& layer, const Interpretation& atoms);
  std::string bindingsText(const Reduct::Bindings& bindings) const;

  const ir::Model& model_;
  std::function<void()> tick_;
};

/// `atoms` with `more`, in which absent values are passed over.
Interpretation extendedBy(Interpretation atoms, const std::vector<ir::Value>& more);

/// The atoms of `layer` that `larger` has and `smaller` lacks.
std::vector<ir::Value> excessOf(const Layer& layer, const Interpretation& larger,
                                const Interpretation& smaller);

/// Calls `visit` on each subset of `atoms`, in the form for `extendedBy`, until it gives false.
void forEachSubset(const std::vector<ir::Value>& atoms,
                   const std::function<bool(const std::vector<ir::Value>&)>& visit);

}  // namespace calque::verifying
