#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "ir/builder.hpp"
#include "ir/evaluator.hpp"

namespace calque::frontends::casper {

/// Builds the expressions of one model. It simplifies only where no choice and no undefined value
/// is lost.
class Terms {
 public:
  /// `base + offset`.
  struct Shifted {
    std::optional<ir::ExprId> base;
    Int offset = 0;
    bool operator==(const Shifted&) const = default;
  };

  explicit Terms(ir::Model& target) : model(target), evaluator(target) {}

  ir::Model& model;
  ir::Evaluator evaluator;
  /// Of the nodes that are made now.
  Span span;

  ir::Builder build() const { return {model, span}; }
  ir::ExprId integer(Int value) const { return build().integer(value); }
  ir::ExprId boolean(bool value) const { return build().boolean(value); }
  ir::ExprId ref(ir::DeclId decl) const { return build().ref(decl); }
  ir::ExprId operation(ir::Op op, std::vector<ir::ExprId> operands) const {
    return build().operation(op, std::move(operands));
  }
  /// The scalar `decl`, or its cell at `indices`.
  ir::ExprId cell(ir::DeclId decl, const std::vector<ir::ExprId>& indices) const;
  ir::TypeId typeOf(ir::ExprId expr) const { return model[expr].type; }
  bool isFixed(ir::ExprId expr) const { return model[expr].isFixed(); }
  bool mentions(ir::ExprId expr, ir::DeclId local) const { return model[expr].mentions(local); }
  /// Whether the value of `expr` depends on when the search gets to it.
  bool reads(ir::ExprId expr);
  /// The value of an integer or Boolean that needs no data, or only the data at hand.
  std::optional<Int> constant(ir::ExprId expr);
  std::optional<Int> known(ir::ExprId expr);

  ir::ExprId plus(ir::ExprId term, Int offset) const;
  ir::ExprId arithmetic(ir::Op op, ir::ExprId a, ir::ExprId b) const;
  /// `seesConstants` looks through their names.
  Shifted shifted(ir::ExprId term, bool seesConstants) const;

  ir::ExprId range(ir::ExprId low, ir::ExprId high) const;
  ir::ExprId allIntegers() const {
    return operation(ir::Op::Range,
                     {operation(ir::Op::Infimum, {}), operation(ir::Op::Supremum, {})});
  }
  /// The least or greatest value of a shifted cell, if its array has a domain.
  std::optional<ir::ExprId> declaredEnd(ir::ExprId term, bool isHigh) const;
  ir::ExprId count(ir::ExprId low, ir::ExprId high) const;
  ir::Clause generator(const std::string& name, ir::ExprId low, ir::ExprId high);
  /// Whether `index` lies from `low` to `high`.
  ir::ExprId isBetween(ir::ExprId index, ir::ExprId low, ir::ExprId high);

  /// A Boolean as 0 or 1, and back.
  ir::ExprId number(ir::ExprId term) const;
  ir::ExprId truth(ir::ExprId term) const;
  ir::ExprId comparison(ir::Op op, ir::ExprId a, ir::ExprId b) const;
  ir::ExprId negation(ir::ExprId formula) const;
  /// Of formulas, or of goals.
  ir::ExprId junction(ir::Op op, const std::vector<ir::ExprId>& operands) const;
  ir::ExprId choice(ir::ExprId condition, ir::ExprId then, ir::ExprId otherwise) const;
  ir::ExprId require(ir::ExprId condition, ir::ExprId value) const;
  ir::ExprId fold(ir::Reduction reduction, const ir::Clause& clause, ir::ExprId body) const;
  /// A formula or goal under each binding of a generator, or where a filter holds.
  ir::ExprId wherever(const ir::Clause& clause, ir::ExprId body) const;
  /// The goal that does nothing, or that fails.
  ir::ExprId outcome(bool succeeds) const { return operation(ir::Op::Post, {boolean(succeeds)}); }

 private:
  std::optional<Int> least(ir::ExprId term) const;

  std::unordered_map<ir::ExprId, bool> reads_;
  std::unordered_map<ir::DeclId, ir::ExprId> rangeOfBinder_;
};

/// Whether `expr` holds a lookup or a division.
bool hasPartialOperator(const ir::Model& model, ir::ExprId expr);

}  // namespace calque::frontends::casper
