#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>

#include "ir/model.hpp"
#include "verify/stable/extent.hpp"

namespace calque::verifying {

/// The bodies of rules, reduced by one interpretation and read in a smaller one, as in Ferraris,
/// "Answer Sets for Propositional Theories". It shares nothing with the grounder.
class Reduct {
 public:
  using Bindings = std::map<ir::DeclId, ir::Value>;
  using Visitor = std::function<void(const Bindings&)>;

  struct Reading {
    /// Decides negated atoms. Aggregates must hold in it too.
    const Interpretation& whole;
    /// Has the positive atoms.
    const Interpretation& part;
    /// The records that are not settled: a body then counts if it may hold in a subset of `part`.
    std::set<ir::RecordId> open;
  };

  /// `tick` is called at each step of work.
  Reduct(const ir::Model& model, Reading reading, std::function<void()> tick)
      : model_(model), reading_(std::move(reading)), tick_(std::move(tick)) {}

  /// Calls `visit` on each instance of `rule` whose body holds, unless a bound is undefined.
  void forEachInstance(const ir::Rule& rule, const Visitor& visit);
  /// What an instance may derive.
  std::set<ir::Value> headsOf(const ir::Rule& rule, const Bindings& bindings);
  /// Nothing if it is undefined, or reads a variable that is not bound.
  std::optional<ir::Value> valueOf(ir::ExprId term, const Bindings& bindings) const;

  /// Whether an aggregate has come up that may fail between two sets in which it holds.
  bool sawNonConvex() const { return sawNonConvex_; }

 private:
  using Tuples = std::set<std::vector<ir::Value>>;

  void run(std::span<const ir::Premise> body, const Bindings& bindings, const Visitor& visit);
  void take(const ir::Atom& atom, const Bindings& bindings, const Visitor& next);
  void take(const ir::Comparison& comparison, const Bindings& bindings, const Visitor& next);
  void take(const ir::Aggregate& aggregate, const Bindings& bindings, const Visitor& next);

  void bind(ir::ExprId pattern, const ir::Value& value, Bindings& bindings) const;
  void match(ir::ExprId pattern, const ir::Value& value, Bindings bindings, const Visitor& next);
  bool isDefined(ir::ExprId pattern, const Bindings& bindings) const;
  Tuples tuplesOf(const std::vector<ir::Element>& elements, const Bindings& bindings);
  void takePossible(const ir::Aggregate& aggregate, const Tuples& tuples, const Bindings& bindings,
                    const Visitor& next);

  const ir::Model& model_;
  Reading reading_;
  std::function<void()> tick_;
  bool sawNonConvex_ = false;
};

}  // namespace calque::verifying
