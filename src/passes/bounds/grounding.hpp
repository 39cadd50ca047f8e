#pragma once

#include <functional>
#include <unordered_set>

#include "ir/bounds/ranges.hpp"
#include "ir/evaluator.hpp"
#include "passes/bounds/inference.hpp"
#include "passes/bounds/propagation.hpp"

namespace calque::passes {

using TermId = Propagation::TermId;
/// What one case of a disjunction says of some unknowns. Nothing, if the case cannot hold.
using CaseBounds = std::optional<std::map<TermId, ir::Interval>>;

/// One round of the inference: grounds the constraints on the open variables, and propagates.
class Grounding {
 public:
  /// `bounds` has the open variables, with what the round before found.
  Grounding(const ir::Model& model, const Bounds& bounds);

  Bounds run();

 private:
  // grounding.cpp
  static bool attempt(const std::function<void()>& work);
  static ir::Interval allowedDifference(ir::Op comparison);
  bool forEachCell(const ir::Decl& decl, const std::function<void(std::vector<ir::Value>)>& visit);
  void define(ir::DeclId variable);
  ir::Interval covering(ir::DeclId variable);
  void impose(ir::ExprId condition);
  void imposeOperation(const ir::Operation& node);

  // cases.cpp
  void imposeCases(const CaseBounds& found);
  CaseBounds boundsWhere(ir::ExprId formula);
  CaseBounds boundsOfAny(std::span<const ir::ExprId> disjuncts);
  CaseBounds boundsOfTest(const ir::Operation& test);
  CaseBounds boundsOfBranches(const std::vector<ir::ExprId>& conjuncts);

  // terms.cpp
  TermId cell(ir::DeclId variable, std::vector<ir::Value> indices);
  TermId opaque(ir::Interval values);
  ir::Interval members(ir::ExprId set);
  ir::Interval fixedValue(ir::ExprId id);
  TermId term(ir::ExprId id);
  TermId total(const ir::Fold& sum);
  std::optional<TermId> listedItem(const ir::Operation& access);
  std::optional<TermId> lookUp(ir::ExprId id);
  std::optional<TermId> quotientOf(ir::ExprId whole, ir::ExprId dividend, ir::ExprId divisor);
  TermId negative(TermId a);
  TermId multiplication(ir::ExprId a, ir::ExprId b);
  std::optional<TermId> operation(ir::ExprId id, const ir::Operation& node);

  const ir::Model& model_;
  const Bounds& bounds_;
  ir::Ranges ranges_;
  ir::Evaluator evaluator_;
  Propagation propagation_;
  std::unordered_set<ir::ExprId> mentionsOpen_;
  std::unordered_set<ir::DeclId> defined_;
  std::map<std::pair<ir::DeclId, std::vector<ir::Value>>, TermId> cells_;
  bool isRefuted_ = false;
};

}  // namespace calque::passes
