#include "backends/minizinc/steering/totality.hpp"

#include <algorithm>
#include <set>
#include <string_view>

#include "backends/minizinc/shapes.hpp"
#include "ir/evaluator.hpp"

namespace calque::backends::minizinc {

using namespace ir;

bool Totality::isTotal(ExprId expr) {
  const Expr& node = model_[expr];
  if (node.type == boolType || node.as<Literal>() != nullptr || node.as<Ref>() != nullptr) {
    return true;
  }
  if (const auto* operation = node.as<Operation>()) return isTotal(*operation);
  if (const auto* fold = node.as<Fold>()) return isTotal(*fold);
  if (const auto* call = node.as<Call>()) return isTotal(*call);
  const auto* let = node.as<Let>();
  return let != nullptr && model_.is(let->condition, true) && areTotal({let->value, let->body});
}

bool Totality::areTotal(const std::vector<ExprId>& exprs) {
  return std::all_of(exprs.begin(), exprs.end(), [&](ExprId each) { return isTotal(each); });
}

bool Totality::isTotal(const Operation& node) {
  const std::vector<ExprId>& operands = node.operands;
  switch (node.op) {
    case Op::If: {
      const auto isTotalWhere = [&](bool truth, ExprId branch) {
        Comparer::Assumption condition(comparer_);
        condition.add(operands[0], truth);
        return isTotal(branch);
      };
      return isTotalWhere(true, operands[1]) && isTotalWhere(false, operands[2]);
    }
    case Op::Index:
      for (std::size_t i = 1; i < operands.size(); ++i) {
        if (!isIndex(operands[i], operands[0], i - 1)) return false;
      }
      break;
    case Op::TruncDivide:
    case Op::TruncRemainder: return isNonZero(operands[1]) && areTotal(operands);
    case Op::Default: return isTotal(operands[1]);
    case Op::Within:
      return isTotal(operands[0]) &&
             (restrictsNothing(model_, operands[1]) || liesIn(operands[0], operands[1]));
    case Op::Require:
    case Op::ValueOf: return false;
    default: break;
  }
  return areTotal(operands);
}

bool Totality::isTotal(const Fold& node) {
  const bool needsValue =
      node.reduction == Reduction::Minimum || node.reduction == Reduction::Maximum;
  Comparer::Assumption filters(comparer_);
  for (const Clause& clause : node.clauses) {
    if (!isTotal(clause.expr)) return false;
    if (needsValue && !(clause.binder && hasMember(clause.expr))) return false;
    if (!clause.binder) filters.add(clause.expr);
  }
  return isTotal(node.body);
}

bool Totality::isTotal(const Call& node) {
  static const std::set<std::string_view> partial{
      "/",   "div",       "~div",      "mod",  "~/",      "^",       "ln",     "log",
      "pow", "enum_next", "enum_prev", "sqrt", "to_enum", "arg_min", "arg_max"};
  const Function& function = model_.functions[node.function];
  if (!areTotal(node.arguments)) return false;
  if (function.isStandard) {
    const bool isExtreme = function.name == "min" || function.name == "max";
    if (isExtreme && node.arguments.size() == 1) return hasCell(node.arguments[0]);
    return !partial.contains(function.name);
  }
  return isTotal(node.function);
}

bool Totality::isTotal(FunctionId id) {
  const Function& function = model_.functions[id];
  if (function.isTotal || !function.body) return function.isTotal;
  const auto hasDomain = [&](DeclId parameter) {
    return !std::holds_alternative<Unrestricted>(model_[parameter].domain);
  };
  // A recursive call adds nothing to the rest of the body.
  if (functions_.emplace(id, true).second) {
    functions_[id] =
        std::none_of(function.parameters.begin(), function.parameters.end(), hasDomain) &&
        isTotal(*function.body);
  }
  return functions_[id];
}

bool Totality::isNonZero(ExprId term) {
  return comparer_.isAtLeast(term, 1) || comparer_.isAtMost(term, -1);
}

std::optional<ExprId> Totality::declaredIndexSet(ExprId array, std::size_t dimension) const {
  const Expr& expr = model_[array];
  if (const auto* ref = expr.as<Ref>()) {
    const Decl& decl = model_[ref->decl];
    if (dimension < decl.dimensions.size() && !takesAnyIndexSet(model_, ref->decl, dimension)) {
      return decl.dimensions[dimension].set;
    }
    const std::optional<ExprId> value =
        decl.role == Role::Local ? comparer_.valueOf(ref->decl) : wholeDefinition(model_, decl);
    return value ? declaredIndexSet(*value, dimension) : std::nullopt;
  }
  const auto* node = expr.as<Operation>();
  if (node == nullptr) return std::nullopt;
  const bool listsSets = node->op == Op::Reshape || node->op == Op::Unknown;
  const std::size_t place = dimension + (listsSets ? 1 : 2);
  if ((listsSets || node->op == Op::Within) && place < node->operands.size() &&
      !restrictsNothing(model_, node->operands[place])) {
    return node->operands[place];
  }
  return std::nullopt;
}

/// With names and `index_set` seen through, so that equal sets are more often the same node.
ExprId Totality::plainSet(ExprId set) const {
  set = comparer_.resolved(set);
  const Operation* of = model_[set].as(Op::IndexSet);
  if (of == nullptr) return set;
  const std::optional<ExprId> declared =
      declaredIndexSet(of->operands[0], dimensionOf(model_, *of));
  return declared && *declared != set ? plainSet(*declared) : set;
}

bool Totality::isIndex(ExprId term, ExprId array, std::size_t dimension) {
  if (const std::optional<ExprId> set = declaredIndexSet(array, dimension)) {
    return liesIn(term, *set);
  }
  if (const Operation* listed = model_[array].as(Op::ArrayOf)) {
    return comparer_.isAtLeast(term, 1) && comparer_.isAtMost(term, std::ssize(listed->operands));
  }
  const std::optional<ExprId> around = comparer_.setAround(term);
  const Operation* of = around ? model_[comparer_.resolved(*around)].as(Op::IndexSet) : nullptr;
  return of != nullptr && of->operands[0] == array && dimensionOf(model_, *of) == dimension;
}

bool Totality::liesIn(ExprId term, ExprId set) {
  if (!model_.types.isOrdinal(model_[term].type)) return false;
  set = plainSet(set);
  const auto* named = model_[set].as<Ref>();
  if (named != nullptr && model_.enumerationDeclaredBy(named->decl) != nullptr &&
      model_[comparer_.resolved(term)].type == model_.types.element(model_[set].type)) {
    return true;
  }
  for (auto around = comparer_.setAround(comparer_.resolved(term)); around;
       around = comparer_.setAround(plainSet(*around))) {
    if (plainSet(*around) == set) return true;
    const auto* ref = model_[plainSet(*around)].as<Ref>();
    if (ref != nullptr && model_.enumerationDeclaredBy(ref->decl) != nullptr) break;
  }
  if (const Operation* range = model_[set].as(Op::Range)) {
    return comparer_.isBelow(range->operands[0], term) &&
           comparer_.isBelow(term, range->operands[1]);
  }
  const std::optional<Value> value = comparer_.known(set);
  if (!value || value->isAbsent() || value->items().empty()) return false;
  const Int low = value->items().front().asInt();
  const Int high = value->items().back().asInt();
  return Interval{low, high}.size() == std::ssize(value->items()) &&
         comparer_.isAtLeast(term, low) && comparer_.isAtMost(term, high);
}

bool Totality::hasMember(ExprId set) {
  const Expr& expr = model_[plainSet(set)];
  if (const Operation* range = expr.as(Op::Range)) {
    return comparer_.isBelow(range->operands[0], range->operands[1]);
  }
  const std::optional<Value> value = comparer_.known(set);
  return expr.as(Op::SetOf) != nullptr || (value && !value->items().empty());
}

bool Totality::hasCell(ExprId array) {
  const Type& type = model_[model_[array].type];
  if (type.kind == TypeKind::Set) return hasMember(array);
  if (model_[array].as(Op::ArrayOf) != nullptr) return true;
  for (std::size_t dimension = 0; dimension < type.detail; ++dimension) {
    const std::optional<ExprId> set = declaredIndexSet(array, dimension);
    if (!set || !hasMember(*set)) return false;
  }
  return true;
}

bool Totality::isEmpty(ExprId array) {
  if (const auto* literal = model_[array].as<Literal>()) {
    return literal->value.asArray().cells.empty();
  }
  for (std::size_t dimension = 0; dimension < model_[model_[array].type].detail; ++dimension) {
    const std::optional<ExprId> set = declaredIndexSet(array, dimension);
    if (set && comparer_.ranges().of(*set).empty()) return true;
  }
  return false;
}

}  // namespace calque::backends::minizinc
