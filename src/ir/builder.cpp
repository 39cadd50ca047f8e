#include "ir/builder.hpp"

#include <stdexcept>

#include "ir/dump.hpp"
#include "ir/typing.hpp"

namespace calque::ir {

ExprId Builder::typed(Node node, TypeId type) const {
  const std::optional<TypeId> found = typeOf(*model_, node, type);
  const ExprId id = model_->add(std::move(node), found.value_or(type), span_);
  if (!found) throw std::logic_error("ill-typed node " + dump(*model_, id));
  return id;
}

ExprId Builder::literal(Value value, TypeId type) const {
  return typed(Literal{std::move(value)}, type);
}

ExprId Builder::emptySet(TypeId element) const {
  return literal(Value::set({}), model_->types.set(element));
}

ExprId Builder::ref(DeclId decl) const { return typed(Ref{decl}, intType); }

ExprId Builder::operation(Op op, std::vector<ExprId> operands) const {
  return typed(Operation{op, std::move(operands)}, intType);
}

ExprId Builder::fold(Reduction reduction, Clauses clauses, ExprId body) const {
  return typed(Fold{reduction, std::move(clauses), body}, intType);
}

ExprId Builder::field(ExprId tuple, std::size_t index) const {
  return typed(Field{tuple, index}, intType);
}

ExprId Builder::cast(ExprId operand, TypeId type) const {
  return typed(Operation{Op::Cast, {operand}}, type);
}

DeclId Builder::local(std::string name, TypeId type) const {
  return model_->declare({.name = std::move(name), .span = span_, .type = type});
}

}  // namespace calque::ir
