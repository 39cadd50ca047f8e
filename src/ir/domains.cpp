#include "ir/domains.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ir/notation.hpp"
#include "ir/types/values.hpp"
#include "support/text.hpp"

namespace calque::ir {
namespace {

using Violation = std::optional<std::string>;

class DomainChecker {
 public:
  DomainChecker(const Model& model, Evaluator& evaluator) : model_(model), evaluator_(evaluator) {}

  Violation check(const Decl& decl, const Value& value) {
    if (decl.dimensions.empty()) return cell(decl, "'" + decl.name + "'", value);
    const ArrayValue& array = value.asArray();
    if (liesWithinRange(decl, array.cells)) return std::nullopt;
    for (std::size_t place = 0; place < array.cells.size(); ++place) {
      if (cell(decl, "", array.cells[place]))
        return cell(decl, cellName(decl, array, place), array.cells[place]);
    }
    return std::nullopt;
  }

 private:
  /// A shortcut for integers in a range: the least and the greatest tell.
  bool liesWithinRange(const Decl& decl, const std::vector<Value>& cells) {
    const auto* domain = std::get_if<ElementOf>(&decl.domain);
    if (domain == nullptr || cells.empty() || model_.types.element(decl.type) != intType ||
        model_[model_.unfolded(domain->set)].as(Op::Range) == nullptr) {
      return false;
    }
    const auto [least, greatest] =
        std::minmax_element(cells.begin(), cells.end(),
                            [](const Value& a, const Value& b) { return a.asInt() < b.asInt(); });
    return has(domain->set, *least) && has(domain->set, *greatest);
  }

  std::string cellName(const Decl& decl, const ArrayValue& array, std::size_t place) const {
    const std::vector<Value> indices = array.indicesAt(place);
    std::vector<std::string> parts;
    parts.reserve(indices.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
      parts.push_back(inSourceNotation(model_, indices[i], model_[decl.dimensions[i].binder].type));
    }
    return fmt::format("'{}[{}]'", decl.name, join(parts, ", "));
  }

  bool has(ExprId set, const Value& member) {
    return evaluator_.contains(set, member).value_or(false);
  }

  std::string member(ExprId set, const Value& value) const {
    return inSourceNotation(model_, value, model_.types.element(model_[set].type));
  }

  std::string rangeEnd(ExprId end) {
    if (model_[end].as(Op::Infimum) != nullptr) return "inf";
    if (model_[end].as(Op::Supremum) != nullptr) return "sup";
    return inSourceNotation(model_, evaluator_.evaluate(end).value_or(Value()), model_[end].type);
  }

  std::string described(ExprId set) {
    constexpr Int mostListed = 10;
    const Expr& expr = model_[set];
    if (const Operation* cast = expr.as(Op::Cast)) return described(cast->operands[0]);
    if (const Operation* terms = expr.as(Op::UpToLevel))
      return "the terms up to level " + rangeEnd(terms->operands[0]);
    if (const auto* ref = expr.as<Ref>()) return "'" + model_[ref->decl].name + "'";
    if (const Operation* range = expr.as(Op::Range)) {
      return rangeEnd(range->operands[0]) + ".." + rangeEnd(range->operands[1]);
    }
    if (evaluator_.sizeOf(set).value_or(INT64_MAX) > mostListed) return "its domain";
    return inSourceNotation(model_, *evaluator_.evaluate(set), expr.type);
  }

  Violation cell(const Decl& decl, const std::string& name, const Value& value) {
    if (value.isAbsent()) return std::nullopt;
    if (hasOwnValues(model_, decl.type) && !belongsTo(model_, evaluator_, value, decl.type)) {
      const TypeId type = decl.dimensions.empty() ? decl.type : model_.types.element(decl.type);
      return fmt::format("{} is {}, which is no value of its type", name,
                         inSourceNotation(model_, value, type));
    }
    return std::visit([&](const auto& domain) { return within(domain, name, value); }, decl.domain);
  }

  static Violation within(const Unrestricted& /*domain*/, const std::string& /*name*/,
                          const Value& /*value*/) {
    return std::nullopt;
  }

  Violation within(const ElementOf& domain, const std::string& name, const Value& value) {
    if (has(domain.set, value)) return std::nullopt;
    return fmt::format("{} is {}, which is not in {}", name, member(domain.set, value),
                       described(domain.set));
  }

  Violation stray(const std::string& name, ExprId set, const Value& value) {
    if (has(set, value)) return std::nullopt;
    return fmt::format("{} holds {}, which is not in {}", name, member(set, value), described(set));
  }

  Violation within(const SubsetOf& domain, const std::string& name, const Value& value) {
    for (const Value& each : value.items()) {
      if (Violation violation = stray(name, domain.universe, each)) return violation;
    }
    if (has(domain.sizes, Value::integer(std::ssize(value.items())))) return std::nullopt;
    return fmt::format("the size of {} is {}, which is not in {}", name, value.items().size(),
                       described(domain.sizes));
  }

  Violation within(const RelationOf& domain, const std::string& name, const Value& value) {
    const std::size_t width =
        model_.types.components(model_.types.element(model_[domain.left].type)).size();
    std::map<Value, Int> ofLeft;
    std::map<Value, Int> ofRight;
    for (const Value& tuple : value.items()) {
      const Value left = tupleOrSingle(tuple.components().first(width));
      const Value right = tupleOrSingle(tuple.components().subspan(width));
      if (Violation violation = stray(name, domain.left, left)) return violation;
      if (Violation violation = stray(name, domain.right, right)) return violation;
      ++ofLeft[left];
      ++ofRight[right];
    }
    const bool isFunction = domain.mapping != Mapping::Relation;
    Violation violation =
        multiplicity(name, domain.left, domain.partnersOfLeft, ofLeft, isFunction);
    return violation ? violation
                     : multiplicity(name, domain.right, domain.partnersOfRight, ofRight, false);
  }

  Violation multiplicity(const std::string& name, ExprId side, ExprId allowed,
                         std::map<Value, Int>& counts, bool isArgument) {
    const Int size = evaluator_.sizeOf(side).value_or(0);
    if (size > std::ssize(counts) && !has(allowed, Value::integer(0))) {
      if (size == INT64_MAX)
        return name + " would need a partner for each member of an infinite set";
      const Value members = *evaluator_.evaluate(side);
      for (const Value& each : members.items()) counts.emplace(each, 0);
    }
    for (const auto& [each, count] : counts) {
      if (has(allowed, Value::integer(count))) continue;
      if (isArgument && count != 1) {
        return fmt::format("the function {} has {} for {}", name,
                           count == 0 ? "no value" : fmt::format("{} values", count),
                           member(side, each));
      }
      return fmt::format("in {}, the number of partners of {} is {}, which is not in {}", name,
                         member(side, each), count, described(allowed));
    }
    return std::nullopt;
  }

  const Model& model_;
  Evaluator& evaluator_;
};

}  // namespace

bool hasOwnValues(const Model& model, TypeId type) {
  type = scalarOf(model, type);
  return extensionOf(model, type) != nullptr || unionOf(model, type) != nullptr;
}

std::optional<std::string> domainViolation(const Model& model, Evaluator& evaluator, DeclId decl,
                                           const Value& value) {
  return DomainChecker(model, evaluator).check(model[decl], value);
}

}  // namespace calque::ir
