#pragma once

#include <map>

#include "passes/common/context.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/modeller/usage.hpp"

namespace calque::passes {

/// Gives free variables other representations. Each method takes the place of a declaration in the
/// model's items; `finish` then rewrites the uses.
class Recasting {
 public:
  explicit Recasting(Modeller& m) : m_(m), model_(m.model) {}

  /// A Boolean for each cell and value. For `asSets` the first dimension goes last, so that a row
  /// holds the arguments of one value.
  void toMatrix(ir::DeclId array, bool asSets);
  /// The members of each line as integers, ascending. With `keepsCells` the Booleans stay in use.
  void toArray(ir::DeclId matrix, const LineCount& lines, bool keepsCells);
  /// Beside the array, a Boolean for each cell and value.
  void addMatrix(ir::DeclId array);
  /// Beside the bijection, its inverse.
  void addInverse(ir::DeclId array);

  void finish();

 private:
  using Indices = std::vector<ir::ExprId>;

  /// How an array of integers or names is read from now on.
  struct Tests {
    ir::DeclId matrix;
    ir::Dimension values;
    bool firstGoesLast;
    /// The integers that stand for its cells, if it cannot itself be defined.
    std::optional<ir::DeclId> numbers;
  };

  ir::Dimension valuesOf(ir::DeclId array) const;
  ir::ExprId hasValue(const Tests& tests, Indices indices, ir::ExprId value) const;
  void define(ir::DeclId decl, ir::ExprId definition);
  std::optional<ir::ExprId> rewritten(ir::ExprId id, Rewriter& rewriter);
  std::optional<ir::ExprId> rewrittenTest(const ir::Operation& test, Rewriter& rewriter);
  void dropUnused();

  Modeller& m_;
  ir::Model& model_;
  std::map<ir::DeclId, Tests> tests_;
  /// Boolean arrays whose definitions are put in place of their cells.
  std::set<ir::DeclId> inlined_;
  /// What the new representations make true by themselves.
  std::set<std::pair<Context, ir::ExprId>> implied_;
  std::set<ir::DeclId> defined_;
  /// The definitions of second views, which must go on reading the first.
  std::map<ir::DeclId, ir::ExprId> channels_;
};

}  // namespace calque::passes
