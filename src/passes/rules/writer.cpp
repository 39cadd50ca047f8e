#include "passes/rules/writer.hpp"

#include <algorithm>

namespace calque::passes::rules {

using ir::Op;
using ir::Value;

std::vector<std::string> sourceOf(const ir::Model& model, const std::set<std::size_t>& places) {
  std::vector<std::string> lines;
  for (const std::size_t place : places) {
    const ir::Item& item = model.items[place];
    lines.insert(lines.end(), item.comments.begin(), item.comments.end());
    lines.push_back(item.description);
  }
  return lines;
}

void Writer::beginParagraph(std::vector<std::string> comments) { comments_ = std::move(comments); }

void Writer::add(ir::Item item) {
  item.continues = !comments_;
  if (comments_) item.comments = std::move(*comments_);
  comments_.reset();
  items_.push_back(std::move(item));
}

ir::DeclId Writer::addDeclaration(ir::Decl decl) {
  decl.span = span_;
  const ir::DeclId id = model_.declare(std::move(decl));
  add({ir::Declaration{id}});
  return id;
}

ir::DeclId Writer::addArray(ir::Decl decl, std::size_t size,
                            const std::function<ExprId(ExprId)>& define) {
  const ir::DeclId index = build().local("i", ir::intType);
  decl.dimensions = {{index, upTo(size)}};
  decl.type = model_.types.array(1, decl.type);
  if (define) decl.definition = define(build().ref(index));
  return addDeclaration(std::move(decl));
}

void Writer::addConstraint(ExprId condition) {
  if (!model_.is(condition, true)) add({ir::Constraint{condition}});
}

ir::DeclId Writer::addConstants(const std::string& name, ir::TypeId cell,
                                std::vector<Value> cells) {
  const std::size_t size = cells.size();
  Value table = Value::array({{Value::range(1, std::ssize(cells))}, std::move(cells)});
  return addArray({.name = name,
                   .role = ir::Role::Constant,
                   .type = cell,
                   .value = std::move(table),
                   .introduced = true},
                  size);
}

Column Writer::addColumn(const std::string& name, const std::vector<Int>& values) {
  const auto stepsBy = [&](Int step) {
    const auto breaks = [&](Int one, Int next) { return next != one + step; };
    return std::adjacent_find(values.begin(), values.end(), breaks) == values.end();
  };
  if (stepsBy(0)) return {std::nullopt, values.front()};
  if (stepsBy(1)) return {std::nullopt, values.front() - 1, true};
  std::vector<Value> cells;
  cells.reserve(values.size());
  for (const Int value : values) cells.push_back(Value::integer(value));
  return {addConstants(name, ir::intType, std::move(cells))};
}

ir::DeclId Writer::addSets(const std::string& name, const std::vector<std::vector<Int>>& sets) {
  std::vector<Value> cells;
  for (const std::vector<Int>& set : sets) {
    std::vector<Value> members;
    members.reserve(set.size());
    for (const Int member : set) members.push_back(Value::integer(member));
    cells.push_back(Value::set(std::move(members)));
  }
  return addConstants(name, model_.types.set(ir::intType), std::move(cells));
}

ExprId Writer::at(const Column& column, ExprId index) const {
  if (column.array) return at(*column.array, index);
  const ExprId offset = build().integer(column.offset);
  return column.counts ? sum({index, offset}) : offset;
}

ExprId Writer::at(ir::DeclId array, ExprId index) const {
  return build().operation(Op::Index, {build().ref(array), index});
}

ExprId Writer::upTo(std::size_t size) const {
  return build().operation(Op::Range,
                           {build().integer(1), build().integer(static_cast<Int>(size))});
}

ExprId Writer::negation(ExprId formula) const {
  const ir::Expr& expr = model_[formula];
  if (expr.as<ir::Literal>() != nullptr) return build().boolean(model_.is(formula, false));
  const auto* operation = expr.as<ir::Operation>();
  if (operation != nullptr && operation->op == Op::Not) return operation->operands.front();
  if (operation != nullptr && isComparison(operation->op)) {
    return build().operation(negated(operation->op), operation->operands);
  }
  return build().operation(Op::Not, {formula});
}

ExprId Writer::junction(Op op, std::vector<ExprId> operands) const {
  const bool neutral = op == Op::And;
  std::erase(operands, build().boolean(neutral));
  if (operands.empty()) return build().boolean(neutral);
  const ExprId decisive = build().boolean(!neutral);
  if (std::find(operands.begin(), operands.end(), decisive) != operands.end()) return decisive;
  return operands.size() == 1 ? operands.front() : build().operation(op, std::move(operands));
}

ExprId Writer::implication(ExprId premise, ExprId conclusion) const {
  if (model_[premise].as<ir::Literal>() != nullptr ||
      model_[conclusion].as<ir::Literal>() != nullptr) {
    return junction(Op::Or, {negation(premise), conclusion});
  }
  return build().operation(Op::Implies, {premise, conclusion});
}

ExprId Writer::sum(const std::vector<ExprId>& terms) const {
  std::optional<ExprId> total;
  Int constant = 0;
  for (const ExprId term : terms) {
    if (const std::optional<Int> value = model_.integerOf(term)) {
      constant += *value;
    } else {
      total = total ? build().operation(Op::Add, {*total, term}) : term;
    }
  }
  if (!total) return build().integer(constant);
  if (constant == 0) return *total;
  return build().operation(constant > 0 ? Op::Add : Op::Subtract,
                           {*total, build().integer(constant > 0 ? constant : -constant)});
}

ExprId Writer::times(ExprId factor, ExprId term) const {
  return model_.integerOf(factor) == 1 ? term : build().operation(Op::Multiply, {factor, term});
}

ExprId Writer::over(ir::Reduction reduction, const std::string& name, ExprId set,
                    const std::function<ExprId(ExprId)>& body) const {
  const ir::DeclId member = build().local(name, ir::intType);
  const ExprId each = body(build().ref(member));
  if (reduction != ir::Reduction::Sum && model_.is(each, reduction == ir::Reduction::Forall)) {
    return each;
  }
  return build().fold(reduction, {ir::Clause::generator(member, set)}, each);
}

}  // namespace calque::passes::rules
