#pragma once

#include <string>
#include <vector>

#include "ir/model.hpp"

namespace calque::ir {

/// Makes typed nodes at one span, exactly as asked: it simplifies nothing, since most classical
/// identities fail on undefined operands. Ill-typed operands throw `std::logic_error`.
class Builder {
 public:
  Builder(Model& model, Span span) : model_(&model), span_(span) {}

  ExprId literal(Value value, TypeId type) const;
  ExprId boolean(bool value) const { return literal(Value::boolean(value), boolType); }
  ExprId integer(Int value) const { return literal(Value::integer(value), intType); }
  ExprId emptySet(TypeId element) const;
  ExprId ref(DeclId decl) const;
  ExprId operation(Op op, std::vector<ExprId> operands) const;
  ExprId fold(Reduction reduction, Clauses clauses, ExprId body) const;
  ExprId field(ExprId tuple, std::size_t index) const;
  ExprId cast(ExprId operand, TypeId type) const;
  /// `node` with the type that its children give it, or with `type` where they give it none.
  ExprId typed(Node node, TypeId type) const;

  DeclId local(std::string name, TypeId type) const;

 private:
  Model* model_;
  Span span_;
};

}  // namespace calque::ir
