#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "ir/bounds/interval.hpp"
#include "ir/bounds/limits.hpp"
#include "ir/features.hpp"
#include "ir/model.hpp"

namespace calque::passes {

/// Which variables stand for a function, relation or set.
enum class Viewpoint : std::uint8_t { Array, Matrix, Sets, Dual };

struct PassOptions {
  /// The features that the target prints.
  ir::Features accepted;
  /// See `Backend::natives`.
  std::set<std::string> natives;
  /// The integers that the target holds.
  ir::IntegerLimits integerLimits;
  /// For variables whose bounds cannot be inferred.
  std::optional<ir::Interval> intBounds;
  /// Else a pass that has the choice makes Booleans.
  bool hasIntegers = true;
  /// The target has an atom for each value of each term.
  bool groundsValues = false;
  /// What the user asks for, by the names of the view.
  std::map<std::string, Viewpoint> viewpoints;
  bool breaksSymmetry = false;
  /// Is told each modelling choice with its reason.
  std::function<void(Span, const std::string&)> explain = [](Span, const std::string&) {};
  /// A guard may be dropped if values of up to this stage show it to be needless. That is `Data`
  /// only for a program that holds its data.
  std::optional<ir::Stage> known;
};

/// A rewriting that keeps the solutions one to one. Unless `PassOptions::known` lets it, it decides
/// nothing by the data, so a program and a data file made in separate runs fit.
struct Pass {
  std::string_view name;
  /// The passes end before this one if the model keeps `Unexpanded` and that is among these.
  ir::Features needsAbsent;
  /// The pass is skipped if this is not empty and the target accepts all of it.
  ir::Features removes;
  /// Throws `Error` at a construct that it cannot rewrite.
  void (*run)(ir::Model& model, const PassOptions& options);
};

// In the order in which they run.
/// An exception: it grounds the rules over the data, and leaves nothing but the core.
const Pass& rulesPass();
const Pass& casesPass();
const Pass& unionsPass();
const Pass& extendedPass();
const Pass& costsPass();
const Pass& expandPass();
const Pass& offersPass();
const Pass& safetyPass();
const Pass& searchPass();
const Pass& relationsPass();
/// An exception: it leaves at least one of each class of symmetric solutions.
const Pass& symmetryPass();
const Pass& viewpointsPass();
const Pass& guardsPass();
const Pass& globalsPass();
const Pass& sharingPass();
const Pass& boundsPass();
const Pass& integerPaddingPass();
const Pass& paddingPass();
const Pass& optionsPass();
const Pass& filtersPass();
/// It may decide by the data, since it adds no parameter.
const Pass& widthsPass();

}  // namespace calque::passes
