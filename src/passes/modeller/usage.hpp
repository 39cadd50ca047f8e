#pragma once

#include <map>
#include <set>

#include "passes/common/context.hpp"
#include "passes/modeller/modeller.hpp"

namespace calque::passes {

/// A constraint that gives each line of a Boolean array along `axis` the same number of members.
struct LineCount {
  std::size_t axis;
  ir::ExprId count;
  Context context;
  ir::ExprId formula;
  /// It comes with the declaration, as a multiplicity does.
  bool isDeclared;
};

/// What the constraints say of the free variables, as far as their representation depends on it.
struct Usage {
  explicit Usage(Modeller& m);

  /// The best for each array: a count of 1 if there is one.
  std::map<ir::DeclId, LineCount> lineCounts;
  /// Arrays that take each of their values once, and whether their declaration says so.
  std::map<ir::DeclId, bool> bijections;
  /// Arrays whose last index is somewhere a variable.
  std::set<ir::DeclId> searchedRows;
  /// Arrays that are compared with each of some values in turn.
  std::set<ir::DeclId> askedForArguments;
  /// Arrays that the view shows whole, not cell by cell.
  std::set<ir::DeclId> shownWhole;
};

}  // namespace calque::passes
