// Gives finite bounds to the variables that lack them, and to the hulls of variable sets. A bound
// that depends on the data becomes a parameter, which `calque data` computes.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "ir/bounds/ranges.hpp"
#include "ir/parameters.hpp"
#include "ir/traverse.hpp"
#include "passes/bounds/inference.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/items.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"
#include "support/diagnostics.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class Bounding {
 public:
  Bounding(Model& model, const PassOptions& options, std::set<DeclId> open)
      : model_(model),
        options_(options),
        open_(std::move(open)),
        general_(withoutData(model)),
        generalBounds_(inferBounds(general_, open_)),
        bounds_(model.hasData && !general_.hasData ? inferBounds(model, open_) : generalBounds_) {
    forEachNode(model, rootsOf(model), [&](ExprId id) {
      if (model[id].as(Op::Hull) != nullptr) hulls_.push_back(id);
    });
  }

  void run() {
    for (const DeclId variable : open_) settle(variable);
    Ranges general(general_, generalBounds_);
    Ranges actual(model_, bounds_);
    for (const ExprId hull : hulls_) extents_[hull] = {general.of(hull), actual.of(hull)};

    Rewriter rewriter(model_, [&](ExprId id, Rewriter& self) -> std::optional<ExprId> {
      const auto* fold = model_[id].as<Fold>();
      if (fold != nullptr && extents_.contains(fold->clauses.front().expr)) {
        const Fold& resolved = *model_[self.rebuilt(id)].as<Fold>();
        return Simplifier(model_, model_[id].span)
            .reduce(resolved.reduction, resolved.clauses, resolved.body);
      }
      if (!extents_.contains(id)) return std::nullopt;
      const auto [always, here] = extents_.at(id);
      const Span span = model_[id].span;
      return Simplifier(model_, span)
          .range(end("range_min", span, always.low, here.empty() ? 0 : here.low),
                 end("range_max", span, always.high, here.empty() ? 0 : here.high));
    });
    for (Item& item : std::exchange(model_.items, {})) {
      if (auto* constraint = std::get_if<Constraint>(&item.content)) {
        constraint->condition = rewriter(constraint->condition);
      } else {
        const DeclId decl = std::get<Declaration>(item.content).decl;
        replaceRoots(model_[decl], [&](ExprId root) { return rewriter(root); });
        if (open_.contains(decl) && !staysOpen_.contains(decl)) close(decl);
      }
      model_.items.push_back(std::move(item));
    }
    rewriter.run();
  }

 private:
  bool needsBounds(DeclId variable) const {
    const Decl& decl = model_[variable];
    const bool isOptional = model_.types.is(model_.cellTypeOf(decl), TypeKind::Option);
    if (isOptional || decl.where || options_.intBounds ||
        !options_.accepted.contains(Feature::UnboundedVariables))
      return true;
    return declarationsIn(model_, hulls_).contains(variable);
  }

  /// Completes the bounds of `variable` from the option, or reports that they are missing.
  void settle(DeclId variable) {
    if (!generalBounds_.at(variable).finite() && !needsBounds(variable)) {
      (model_.hasData && bounds_.at(variable).finite() ? closesHere_ : staysOpen_).insert(variable);
      return;
    }
    if (!model_.hasData) return;
    Interval& values = bounds_.at(variable);
    if (options_.intBounds) {
      if (values.low == -Interval::infinity) values.low = options_.intBounds->low;
      if (values.high == Interval::infinity) values.high = options_.intBounds->high;
      if (general_.hasData) generalBounds_.at(variable) = values;
    }
    if (values.finite()) return;
    const char* missing = values.low > -Interval::infinity   ? "an upper bound"
                          : values.high < Interval::infinity ? "a lower bound"
                                                             : "bounds";
    throw Error(model_[variable].span, fmt::format("'{}' needs {}, and none could be inferred; "
                                                   "narrow its domain, or pass --int-bounds LO..HI",
                                                   model_[variable].name, missing));
  }

  /// `general` if it is finite; else a new parameter, which has the value `actual` with the data.
  ExprId end(const std::string& name, Span span, Int general, Int actual,
             Role role = Role::Parameter) {
    const Builder build(model_, span);
    const auto isFinite = [](Int value) { return Interval::point(value).finite(); };
    if (isFinite(general)) return build.integer(general);
    if (model_.hasData && !isFinite(actual))
      throw Error(span, "the members of this set have no bounds");
    if (general_.hasData) return build.integer(actual);
    Decl bound{.name = name, .span = span, .role = role, .introduced = true};
    if (model_.hasData) bound.value = Value::integer(actual);
    return build.ref(appendDeclaration(model_, std::move(bound),
                                       name + " follows from the constraints and the data."));
  }

  void close(DeclId variable) {
    Decl& decl = model_[variable];
    ExprId& set = std::get<ElementOf>(decl.domain).set;
    const std::vector<ExprId> declared = model_[set].as(Op::Range)->operands;
    const Interval always = generalBounds_.at(variable);
    // Padding needs a value even if there is no other cell.
    const Interval none = decl.where ? Interval::point(0) : Interval{1, 0};
    const Interval here = bounds_.at(variable).empty() ? none : bounds_.at(variable);

    const Role role = closesHere_.contains(variable) ? Role::Constant : Role::Parameter;
    const ExprId low = model_[declared[0]].as(Op::Infimum) != nullptr
                           ? end(decl.name + "_min", decl.span, always.low, here.low, role)
                           : declared[0];
    const ExprId high = model_[declared[1]].as(Op::Supremum) != nullptr
                            ? end(decl.name + "_max", decl.span, always.high, here.high, role)
                            : declared[1];
    set = Simplifier(model_, decl.span).range(low, high);
  }

  Model& model_;
  const PassOptions& options_;
  std::set<DeclId> open_;
  /// The model without its data, and the bounds that hold for all data.
  Model general_;
  Bounds generalBounds_;
  Bounds bounds_;
  std::set<DeclId> staysOpen_;
  /// Open in a program without data, so their bounds cannot be parameters.
  std::set<DeclId> closesHere_;
  std::vector<ExprId> hulls_;
  std::map<ExprId, std::pair<Interval, Interval>> extents_;
};

void giveBounds(Model& model, const PassOptions& options) {
  std::set<DeclId> open;
  for (const DeclId id : model.declarations()) {
    const auto* element = std::get_if<ElementOf>(&model[id].domain);
    if (model[id].isFree() && element != nullptr && isInfinite(model, element->set))
      open.insert(id);
  }
  if (!open.empty() || featuresOf(model).contains(Feature::Hulls))
    Bounding(model, options, std::move(open)).run();
}

}  // namespace

const Pass& boundsPass() {
  static const Pass pass{"bounds",
                         {Feature::Undefinedness, Feature::Relations},
                         {Feature::Hulls, Feature::UnboundedVariables},
                         giveBounds};
  return pass;
}

}  // namespace calque::passes
