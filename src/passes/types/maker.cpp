#include "passes/types/maker.hpp"

#include <algorithm>
#include <set>

#include "ir/types/values.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/linear.hpp"
#include "passes/common/set_shape.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

ExprId Maker::junction(Op op, const std::vector<ExprId>& conditions) const {
  const bool neutral = op == Op::And;
  std::vector<ExprId> kept;
  for (const ExprId condition : conditions) {
    if (model_->is(condition, !neutral) && model_->semantics != Semantics::Strict) return condition;
    const Operation* same = (*model_)[condition].as(op);
    for (const ExprId part : same != nullptr ? same->operands : std::vector{condition}) {
      if (!model_->is(part, neutral) && std::find(kept.begin(), kept.end(), part) == kept.end())
        kept.push_back(part);
    }
  }
  if (kept.empty()) return boolean(neutral);
  return kept.size() == 1 ? kept.front() : operation(op, std::move(kept));
}

ExprId Maker::all(const std::vector<ExprId>& conditions) const {
  return junction(Op::And, conditions);
}

ExprId Maker::any(const std::vector<ExprId>& conditions) const {
  return junction(Op::Or, conditions);
}

ExprId Maker::negation(ExprId condition) const {
  const auto* truth = (*model_)[condition].as<Literal>();
  return truth != nullptr ? boolean(!truth->value.asBool()) : operation(Op::Not, {condition});
}

ExprId Maker::choice(ExprId condition, ExprId then, ExprId otherwise) const {
  if (model_->is(condition, true)) return then;
  return model_->is(condition, false) ? otherwise : operation(Op::If, {condition, then, otherwise});
}

ExprId Maker::provided(ExprId condition, ExprId value) const {
  if (model_->is(condition, true)) return value;
  const bool isFormula =
      (*model_)[value].type == boolType && model_->semantics == Semantics::Relational;
  return isFormula ? all({condition, value}) : operation(Op::Require, {condition, value});
}

ExprId Maker::let(DeclId local, ExprId value, ExprId body) const {
  return typed(Let{local, value, boolean(true), body}, boolType);
}

DeclId Maker::nameFor(const std::string& name, ExprId value) const {
  const Expr& expr = (*model_)[value];
  return model_->declare(
      {.name = name, .span = span_, .type = expr.type, .introduced = true, .stage = expr.stage});
}

ExprId Maker::number(Int value, TypeId type) const {
  return type == floatType ? literal(Value::real(static_cast<double>(value)), type)
                           : integer(value);
}

ExprId Maker::plus(ExprId term, Int offset) const {
  if (const std::optional<Int> number = model_->integerOf(term)) {
    if (const std::optional<Int> sum = checkedAdd(*number, offset)) return integer(*sum);
  }
  const Shifted whole = shifted(*model_, term, offset);
  if (whole.offset == 0) return whole.term;
  return operation(whole.offset > 0 ? Op::Add : Op::Subtract,
                   {whole.term, number(std::abs(whole.offset), (*model_)[term].type)});
}

ExprId Maker::sum(ExprId a, ExprId b) const {
  if (const std::optional<Int> number = model_->integerOf(b)) return plus(a, *number);
  if (const std::optional<Int> number = model_->integerOf(a)) return plus(b, *number);
  return operation(Op::Add, {a, b});
}

ExprId Maker::equal(ExprId a, ExprId b) const {
  const bool areLiterals =
      (*model_)[a].as<Literal>() != nullptr && (*model_)[b].as<Literal>() != nullptr;
  return areLiterals ? boolean(a == b) : operation(Op::Equal, {a, b});
}

ExprId Maker::times(Int factor, ExprId term) const {
  if (const std::optional<Int> number = model_->integerOf(term)) {
    if (const std::optional<Int> product = checkedMultiply(*number, factor))
      return integer(*product);
  }
  return factor == 1 ? term : operation(Op::Multiply, {integer(factor), term});
}

ExprId Maker::larger(ExprId a, ExprId b) const {
  const std::optional<Int> first = model_->integerOf(a);
  const std::optional<Int> second = model_->integerOf(b);
  if (first && second) return *first > *second ? a : b;
  return a == b ? a : operation(Op::Max, {a, b});
}

ExprId Maker::allOf(TypeId element) const {
  if (!model_->types.is(element, TypeKind::Enum)) return literal({}, model_->types.set(element));
  return ref(model_->enumerations[model_->types.enumOf(element)].all);
}

ExprId Maker::member(ExprId value, ExprId set) const {
  const Model& model = *model_;
  if (model[value].as<Literal>() != nullptr && model[set].stage == Stage::Constant &&
      model[set].freeLocals.empty()) {
    if (const auto isIn = Evaluator(model).contains(set, model[value].as<Literal>()->value))
      return boolean(*isIn);
  }
  const auto* ref = model[value].as<Ref>();
  const auto* domain = ref != nullptr ? std::get_if<ElementOf>(&model[ref->decl].domain) : nullptr;
  if (domain != nullptr && isSameSet(model, domain->set, set)) return boolean(true);
  return operation(Op::Member, {value, set});
}

ExprId Maker::indexSet(ExprId array, std::size_t dimension) const {
  const Model& model = *model_;
  if (const Operation* cells = model[array].as(Op::ArrayOf))
    return fromOneTo(integer(std::ssize(cells->operands)));
  if (const Fold* list = model[array].as(Reduction::List);
      list != nullptr && list->clauses.size() == 1) {
    const Operation* places = model[list->clauses.front().expr].as(Op::Range);
    if (places != nullptr && model.integerOf(places->operands[0]) == 1)
      return list->clauses.front().expr;
  }
  const auto* ref = model[array].as<Ref>();
  const bool isDeclared = ref != nullptr && dimension < model[ref->decl].dimensions.size();
  const TypeId index =
      isDeclared ? model[model[ref->decl].dimensions[dimension].binder].type : intType;
  return typed(Operation{Op::IndexSet, {array, integer(static_cast<Int>(dimension))}},
               model_->types.set(index));
}

Clauses Maker::overIndices(ExprId array, std::size_t count) const {
  Clauses clauses;
  while (clauses.size() < count) {
    const ExprId set = indexSet(array, clauses.size());
    const TypeId index = model_->types.element((*model_)[set].type);
    clauses.push_back(Clause::generator(local(indexName(clauses.size()), index), set));
  }
  return clauses;
}

ExprId Maker::tabulated(const Clauses& indices, ExprId each) const {
  std::vector<ExprId> shaped{fold(Reduction::List, indices, each)};
  for (const Clause& clause : indices) shaped.push_back(clause.expr);
  return operation(Op::Reshape, std::move(shaped));
}

ExprId Maker::cell(ExprId array, const std::vector<ExprId>& indices) const {
  return indices.empty() ? array : operation(Op::Index, joined({array}, indices));
}

ExprId Maker::call(FunctionId function, std::vector<ExprId> arguments) const {
  return typed(Call{function, std::move(arguments)}, boolType);
}

bool isAtomic(const Model& model, ExprId expr) {
  return model[expr].as<Literal>() != nullptr || model[expr].as<Ref>() != nullptr;
}

}  // namespace calque::passes
