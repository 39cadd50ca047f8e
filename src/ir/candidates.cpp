#include "ir/candidates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "support/vectors.hpp"

namespace calque::ir {
namespace {

class CandidateLister {
 public:
  CandidateLister(const Model& model, Evaluator& evaluator, const Decl& variable)
      : model_(model), evaluator_(evaluator), variable_(variable) {}

  /// A union term may have up to `level` levels.
  Values of(TypeId type, const Domain& domain, Int level) {
    if (model_.types.is(type, TypeKind::Option)) {
      return joined({Value()}, of(model_.types.element(type), domain, level));
    }
    if (const auto* element = std::get_if<ElementOf>(&domain)) {
      const Operation* bounded = model_[element->set].as(Op::UpToLevel);
      if (bounded == nullptr) return membersOf(element->set);
      const Evaluator::Result given = evaluator_.evaluate(bounded->operands[0]);
      return given ? ofType(type, given->asInt()) : Values();
    }
    if (const auto* subset = std::get_if<SubsetOf>(&domain)) {
      return subsetsOf(membersOf(subset->universe));
    }
    const auto* relation = std::get_if<RelationOf>(&domain);
    return relation != nullptr ? relations(*relation) : ofType(type, level);
  }

 private:
  MissingValue unbounded() const {
    return {variable_.span, "'" + variable_.name + "' has no finite domain"};
  }

  Values membersOf(ExprId set) {
    const Int size = evaluator_.sizeOf(set).value_or(0);
    if (size == INT64_MAX) throw unbounded();
    if (size > Int{mostCandidates}) throw tooManyCandidates(variable_.span);
    return evaluator_.evaluate(set).value_or(Value::set({})).items();
  }

  Values combined(const std::vector<Values>& lists,
                  const std::function<Value(Values)>& make) const {
    std::vector<const Values*> pointers;
    pointers.reserve(lists.size());
    for (const Values& list : lists) pointers.push_back(&list);
    Values made;
    forEachCombination(pointers, variable_.span, [&](const Values& parts) {
      made.push_back(make(parts));
      return true;
    });
    return made;
  }

  /// Each has one member of each list; an absent value stands for none.
  Values setsFrom(const std::vector<Values>& lists) const {
    return combined(lists, [](Values members) {
      std::erase(members, Value());
      return Value::set(std::move(members));
    });
  }

  Values subsetsOf(const Values& members) const {
    std::vector<Values> lists;
    lists.reserve(members.size());
    for (const Value& member : members) lists.push_back({Value(), member});
    return setsFrom(lists);
  }

  Values relations(const RelationOf& sides) {
    const Values rights = membersOf(sides.right);
    std::vector<Values> byLeft;
    Values all;
    for (const Value& left : membersOf(sides.left)) {
      Values& pairs = byLeft.emplace_back();
      for (const Value& right : rights) {
        pairs.push_back(
            Value::tuple(joined<Value>({left.components().begin(), left.components().end()},
                                       {right.components().begin(), right.components().end()})));
      }
      all.insert(all.end(), pairs.begin(), pairs.end());
      if (all.size() > mostCandidates) throw tooManyCandidates(variable_.span);
      if (sides.mapping == Mapping::PartialFunction) pairs.emplace_back();
    }
    return sides.mapping == Mapping::Relation ? subsetsOf(all) : setsFrom(byLeft);
  }

  Values ofType(TypeId type, Int level) {
    const Type& shape = model_[type];
    switch (shape.kind) {
      case TypeKind::Bool: return {Value::boolean(false), Value::boolean(true)};
      case TypeKind::Enum: {
        const Values& members = model_.enumerations[model_.types.enumOf(type)].members;
        return Value::range(1, std::ssize(members)).items();
      }
      case TypeKind::Set: return subsetsOf(ofType(shape.parts.front(), level));
      case TypeKind::Extended:
        return extended(model_.extensions[static_cast<ExtensionId>(shape.detail)]);
      case TypeKind::Union: {
        if (!terms_.contains({type, level})) {
          terms_[{type, level}] = terms(model_.unions[static_cast<UnionId>(shape.detail)], level);
        }
        return terms_[{type, level}];
      }
      default: throw unbounded();
    }
  }

  Values extended(const Extension& type) {
    Values values = type.baseSet ? membersOf(*type.baseSet) : ofType(type.base, 0);
    for (const std::string& name : joined(type.below, type.above)) {
      values.push_back(Value::string(name));
    }
    return values;
  }

  Values terms(const UnionType& type, Int level) {
    Values all;
    for (Int tag = 0; const Constructor& constructor : type.constructors) {
      std::vector<Values> lists{{Value::integer(tag++)}};
      if (level <= 0 && !constructor.arguments.empty()) continue;
      for (const DeclId argument : constructor.arguments) {
        lists.push_back(of(model_[argument].type, model_[argument].domain, level - 1));
      }
      all = joined(std::move(all), combined(lists, Value::tuple));
    }
    return all;
  }

  const Model& model_;
  Evaluator& evaluator_;
  const Decl& variable_;
  std::map<std::pair<TypeId, Int>, Values> terms_;
};

}  // namespace

MissingValue tooManyCandidates(Span span) {
  return {span, fmt::format("there are more than {} candidates to try", mostCandidates)};
}

void forEachCombination(const std::vector<const Values*>& lists, Span span,
                        const std::function<bool(const Values&)>& visit) {
  std::size_t count = 1;
  for (const Values* list : lists) count = std::min(count * list->size(), mostCandidates + 1);
  if (count > mostCandidates) throw tooManyCandidates(span);
  Values chosen(lists.size());
  for (std::size_t number = 0; number < count; ++number) {
    for (std::size_t i = lists.size(), rest = number; i-- > 0; rest /= lists[i]->size()) {
      chosen[i] = (*lists[i])[rest % lists[i]->size()];
    }
    if (!visit(chosen)) return;
  }
}

Values candidatesFor(const Model& model, Evaluator& evaluator, const Decl& variable) {
  const TypeId cell =
      variable.dimensions.empty() ? variable.type : model.types.element(variable.type);
  // Without a stated level no type recurs, so none is passed twice.
  const auto level = static_cast<Int>(model.unions.size());
  return CandidateLister(model, evaluator, variable).of(cell, variable.domain, level);
}

}  // namespace calque::ir
