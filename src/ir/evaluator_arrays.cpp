// The evaluator's computed arrays, and the tests of a value against a declared domain.
#include <algorithm>

#include "ir/effort.hpp"
#include "ir/evaluator.hpp"

namespace calque::ir {
namespace {

using Shape = std::vector<Value>;

Shape listShape(Int length) { return {Value::range(1, length)}; }

/// An absent literal, or all integers.
bool restrictsNothing(const Model& model, ExprId set) {
  if (const auto* literal = model[set].as<Literal>()) return literal->value.isAbsent();
  const Operation* range = model[set].as(Op::Range);
  return range != nullptr && model[range->operands[0]].as(Op::Infimum) != nullptr &&
         model[range->operands[1]].as(Op::Supremum) != nullptr;
}

/// The clauses that give a list its cells, and the filters that only make a cell absent.
std::pair<Clauses, std::vector<ExprId>> splitFilters(const Model& model, const Fold& list) {
  std::pair<Clauses, std::vector<ExprId>> parts;
  for (const Clause& clause : list.clauses) {
    if (clause.binder || model[clause.expr].isFixed()) {
      parts.first.push_back(clause);
    } else {
      parts.second.push_back(clause.expr);
    }
  }
  return parts;
}

}  // namespace

bool isSameShape(const Shape& a, const Shape& b) {
  return a == b || (cellCountOf(a) == 0 && cellCountOf(b) == 0);
}

Evaluator::Result Evaluator::list(const Fold& node) {
  const auto split = splitFilters(model_, node);
  const std::vector<ExprId>& filters = split.second;
  std::vector<Value> cells;
  bool defined = true;
  const bool setsDefined = forEachBinding(split.first, [&](bool filtersDefined) {
    Result cell = filtersDefined && defined ? Result(Value()) : std::nullopt;
    bool occurs = cell.has_value();
    for (auto filter = filters.begin(); occurs && filter != filters.end(); ++filter) {
      const Result passes = evaluate(*filter);
      if (!passes) cell.reset();
      occurs = passes && passes->asBool();
    }
    if (occurs) cell = evaluate(node.body);
    defined = cell.has_value();
    if (defined) cells.push_back(std::move(*cell));
    checkSize(cells.size(), model_[node.body].span);
  });
  if (!defined || !setsDefined) return std::nullopt;
  return Value::array({listShape(std::ssize(cells)), std::move(cells)});
}

std::optional<Shape> Evaluator::shapeOf(ExprId array) {
  const Expr& expr = model_[array];
  if (const auto* ref = expr.as<Ref>()) {
    const Decl& decl = model_[ref->decl];
    if (decl.role != Role::Local && !decl.value && !globals_.contains(ref->decl) &&
        decl.role != Role::Parameter && !decl.dimensions.empty()) {
      return indexSetsOf(decl);
    }
  } else if (const Fold* cells = expr.as(Reduction::List); cells != nullptr && !expr.isFixed()) {
    Int length = 0;
    const bool defined =
        forEachBinding(splitFilters(model_, *cells).first, [&](bool) { ++length; });
    return defined ? std::optional(listShape(length)) : std::nullopt;
  } else if (const auto* node = expr.as<Operation>(); node != nullptr && !expr.isFixed()) {
    const std::vector<ExprId>& operands = node->operands;
    const bool takesArray = model_.types.is(model_[operands[0]].type, TypeKind::Array);
    if (node->op == Op::ArrayOf && !takesArray) return listShape(std::ssize(operands));
    if (node->op == Op::Reshape) return evaluateAll({operands.begin() + 1, operands.end()});
    if (node->op == Op::Concat) {
      const std::optional<Shape> front = shapeOf(operands[0]);
      const std::optional<Shape> back = shapeOf(operands[1]);
      if (!front || !back) return std::nullopt;
      return listShape(cellCountOf(*front) + cellCountOf(*back));
    }
    if (takesArray && (node->op == Op::Cast || node->op == Op::Annotated)) {
      return shapeOf(operands[0]);
    }
  }
  const Result value = evaluate(array);
  return value ? std::optional(value->asArray().indexSets) : std::nullopt;
}

Evaluator::Result Evaluator::onArrays(const Operation& node) {
  if (node.op == Op::IndexSet) {
    const std::optional<Shape> shape = shapeOf(node.operands[0]);
    const auto dimension = static_cast<std::size_t>(*model_.integerOf(node.operands[1]));
    return shape ? Result((*shape)[dimension]) : std::nullopt;
  }
  const std::optional<std::vector<Value>> operands = evaluateAll(node.operands);
  if (!operands) return std::nullopt;
  const Value& first = operands->front();
  const Span span = model_[node.operands.front()].span;
  if (first.kind() == Value::Kind::String) {
    checkSize(first.asString().size() + operands->back().asString().size(), span);
    return Value::string(first.asString() + operands->back().asString());
  }
  std::vector<Value> cells = first.asArray().cells;
  if (node.op == Op::Concat) {
    const std::vector<Value>& more = operands->back().asArray().cells;
    checkSize(cells.size() + more.size(), span);
    cells.insert(cells.end(), more.begin(), more.end());
    return Value::array({listShape(std::ssize(cells)), std::move(cells)});
  }
  Shape shape(operands->begin() + 1, operands->end());
  if (cellCountOf(shape) != std::ssize(cells)) return std::nullopt;
  return Value::array({std::move(shape), std::move(cells)});
}

bool Evaluator::liesIn(const Value& value, ExprId domain) {
  if (value.isAbsent() || restrictsNothing(model_, domain)) return true;
  const auto allLieIn = [&](const std::vector<Value>& values) {
    return std::all_of(values.begin(), values.end(),
                       [&](const Value& each) { return liesIn(each, domain); });
  };
  if (value.kind() == Value::Kind::Array) return allLieIn(value.asArray().cells);
  if (value.kind() == Value::Kind::Set) return allLieIn(value.items());
  return contains(domain, value).value_or(false);
}

bool Evaluator::hasIndexSets(const Value& array, std::span<const ExprId> sets) {
  if (sets.empty()) return true;
  Shape wanted = array.asArray().indexSets;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (restrictsNothing(model_, sets[i])) continue;
    Result set = evaluate(sets[i]);
    if (!set) return false;
    wanted[i] = std::move(*set);
  }
  return isSameShape(wanted, array.asArray().indexSets);
}

bool Evaluator::fitsDeclaration(DeclId parameter) {
  const Decl& decl = model_[parameter];
  const Value value = *local(parameter).value;
  std::vector<ExprId> indexSets;
  indexSets.reserve(decl.dimensions.size());
  for (const Dimension& dimension : decl.dimensions) indexSets.push_back(dimension.set);
  if (!hasIndexSets(value, indexSets)) return false;
  if (const auto* element = std::get_if<ElementOf>(&decl.domain)) {
    return liesIn(value, element->set);
  }
  const auto* subset = std::get_if<SubsetOf>(&decl.domain);
  return subset == nullptr || liesIn(value, subset->universe);
}

std::optional<ExprId> wholeDefinition(const Model& model, const Decl& array) {
  const Operation* index = array.definition ? model[*array.definition].as(Op::Index) : nullptr;
  if (index == nullptr || array.dimensions.empty() || array.where || array.recursive ||
      index->operands.size() != array.dimensions.size() + 1 ||
      !model[index->operands[0]].freeLocals.empty()) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i < array.dimensions.size(); ++i) {
    const auto* ref = model[index->operands[i + 1]].as<Ref>();
    if (ref == nullptr || ref->decl != array.dimensions[i].binder) return std::nullopt;
  }
  return index->operands[0];
}

}  // namespace calque::ir
