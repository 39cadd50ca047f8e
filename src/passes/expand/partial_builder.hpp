#pragma once

#include <vector>

#include "passes/common/simplifier.hpp"

namespace calque::passes {

/// Builds expressions whose operands may be undefined: it simplifies only where that keeps their
/// undefinedness. An optional value is a pair of whether it occurs and its value.
class PartialBuilder : public ir::Builder {
 public:
  PartialBuilder(ir::Model& model, Span span)
      : Builder(model, span), model_(&model), classical_(model, span) {}

  ir::ExprId all(const std::vector<ir::ExprId>& conditions) const;
  ir::ExprId apply(ir::Op op, std::vector<ir::ExprId> operands) const;
  ir::ExprId plus(ir::ExprId term, Int offset) const;
  ir::ExprId range(ir::ExprId low, ir::ExprId high) const;
  ir::ExprId allIntegers() const {
    return range(operation(ir::Op::Infimum, {}), operation(ir::Op::Supremum, {}));
  }
  /// `high - low + 1`.
  ir::ExprId span(ir::ExprId low, ir::ExprId high) const;
  ir::ExprId filler(ir::TypeId type) const;
  ir::ExprId cell(ir::DeclId decl, const std::vector<ir::ExprId>& indices) const {
    return classical_.cell(decl, indices);
  }
  /// `value`, undefined unless `condition` holds.
  ir::ExprId require(ir::ExprId condition, ir::ExprId value) const;
  /// Of any type, sets and pairs included.
  ir::ExprId choice(ir::ExprId condition, ir::ExprId then, ir::ExprId otherwise) const;
  /// `clauses` may be empty or start with a filter.
  ir::ExprId reduce(ir::Reduction reduction, ir::Clauses clauses, ir::ExprId body) const;
  ir::ExprId isDefined(ir::ExprId scalar) const;

  ir::ExprId option(ir::ExprId occurs, ir::ExprId value) const {
    return operation(ir::Op::TupleOf, {occurs, value});
  }
  ir::ExprId occurs(ir::ExprId option) const { return part(option, 0); }
  ir::ExprId content(ir::ExprId option) const { return part(option, 1); }

  /// The least member and the size of a set without gaps.
  ir::ExprId lowOf(ir::ExprId set) const;
  ir::ExprId sizeOf(ir::ExprId set) const;

 private:
  ir::ExprId part(ir::ExprId option, std::size_t index) const;
  ir::ExprId membersWhere(ir::ExprId condition, ir::ExprId set) const;

  ir::Model* model_;
  Simplifier classical_;
};

/// Whether `expr` holds a partial operator outside any formula that would absorb it.
bool mayBeUndefined(const ir::Model& model, ir::ExprId expr);

}  // namespace calque::passes
