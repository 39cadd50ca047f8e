// What the passes that choose between equivalent models share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "passes/common/natives.hpp"
#include "passes/common/prover.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

/// A sum over the fixed `items` of a fixed weight for each at which `condition` holds.
struct Tally {
  ir::Clauses items;
  ir::ExprId condition;
  ir::ExprId weight;
};

/// A stretch of two sequences that are compared element by element.
struct Stretch {
  /// Generators over sets that do not depend on each other, then filters.
  ir::Clauses clauses;
  /// Booleans or integers, of one type.
  ir::ExprId lesser;
  ir::ExprId greater;
};

class Modeller {
 public:
  Modeller(ir::Model& remodelled, const PassOptions& chosen)
      : model(remodelled),
        options(chosen),
        prover(remodelled),
        natives(remodelled, chosen.natives) {}

  Simplifier at(ir::ExprId expr) const { return {model, model[expr].span}; }
  ir::TypeId cellOf(ir::DeclId decl) const { return model.cellTypeOf(model[decl]); }
  /// Whether `expr` has a value wherever the prover's assumptions hold. Being safe in its old place
  /// is not enough for an expression that moves.
  bool isTotal(ir::ExprId expr);
  std::optional<Tally> tallyOf(ir::ExprId term) const;
  /// The finite domain of the free variable of which `term` is a cell.
  std::optional<ir::ExprId> valuesOf(ir::ExprId term) const;

  /// Appends a free variable that is a function of the others.
  ir::DeclId introduce(std::string name, Span span, ir::TypeId cell,
                       std::vector<ir::Dimension> dimensions, ir::Domain domain) const;
  // orders.cpp
  /// The lexicographic order of the sequences that the stretches make up.
  ir::ExprId lexOrder(const std::vector<Stretch>& stretches) const;
  /// An ordered Boolean matrix is best filled cell by cell. A search of the model's own prevails.
  void searchInOrder(ir::DeclId matrix, ir::SearchPhase::Choice choice) const;

  ir::Model& model;
  const PassOptions& options;
  Prover prover;
  const Natives natives;
};

}  // namespace calque::passes
