#include "ir/typing.hpp"

#include <algorithm>

namespace calque::ir {
namespace {

using Typed = std::optional<TypeId>;
using TypeList = std::vector<TypeId>;

Typed when(bool fits, TypeId type) { return fits ? Typed(type) : std::nullopt; }

bool allAre(const TypeList& list, TypeId type) {
  return std::all_of(list.begin(), list.end(), [&](TypeId each) { return each == type; });
}

bool isNumber(TypeId type) { return type == intType || type == floatType; }

class Typer {
 public:
  Typer(Model& model, TypeId stated) : model_(model), types_(model.types), stated_(stated) {}

  Typed operator()(const Literal& /*literal*/) const { return stated_; }
  Typed operator()(const Ref& ref) const { return model_[ref.decl].type; }

  Typed operator()(const Operation& node) const {
    const TypeList operands = typesOf(node.operands);
    if (operands.empty()) {
      if (node.op == Op::And || node.op == Op::Or) return boolType;
      return when(node.op == Op::Infimum || node.op == Op::Supremum, intType);
    }
    return operation(node, operands);
  }

  Typed operator()(const Fold& node) const {
    if (node.clauses.empty() || !node.clauses.front().binder) return std::nullopt;
    for (const Clause& clause : node.clauses) {
      const TypeId wanted = clause.binder ? types_.set(model_[*clause.binder].type) : boolType;
      if (model_[clause.expr].type != wanted) return std::nullopt;
    }
    const TypeId body = model_[node.body].type;
    switch (node.reduction) {
      case Reduction::Forall:
      case Reduction::Exists: return when(body == boolType || body == goalType, body);
      case Reduction::Sum: return when(isNumber(body), body);
      case Reduction::Minimum:
      case Reduction::Maximum: return when(isOrdered(body), body);
      case Reduction::Collect: return types_.set(body);
      case Reduction::List: {
        const auto varies = [&](const Clause& clause) { return !model_[clause.expr].isFixed(); };
        const bool hasGaps = std::any_of(node.clauses.begin(), node.clauses.end(), varies);
        return types_.array(
            1, hasGaps && !types_.is(body, TypeKind::Option) ? types_.option(body) : body);
      }
      case Reduction::AllDifferent: return boolType;
    }
    return std::nullopt;
  }

  Typed operator()(const Field& node) const {
    const Type& tuple = types_[model_[node.tuple].type];
    if (tuple.kind != TypeKind::Tuple || node.index >= tuple.parts.size()) return std::nullopt;
    return tuple.parts[node.index];
  }

  Typed operator()(const Call& node) const {
    const Function& function = model_.functions[node.function];
    return when(typesOf(node.arguments) == typesOf(function.parameters), function.result);
  }

  Typed operator()(const Let& node) const {
    return when(model_[node.value].type == model_[node.local].type &&
                    model_[node.condition].type == boolType,
                model_[node.body].type);
  }

  Typed operator()(const Construct& node) const {
    return when(takes(stated_, node.constructor, typesOf(node.arguments)), stated_);
  }

  Typed operator()(const Match& node) const {
    return when(takes(model_[node.subject].type, node.constructor, typesOf(node.arguments)),
                model_[node.body].type);
  }

 private:
  template <class Id>
  TypeList typesOf(const std::vector<Id>& ids) const {
    TypeList list;
    list.reserve(ids.size());
    for (const Id id : ids) list.push_back(model_[id].type);
    return list;
  }

  bool isSet(TypeId type) const { return types_.is(type, TypeKind::Set); }

  bool isArray(TypeId type) const { return types_.is(type, TypeKind::Array); }

  bool isOrdered(TypeId type) const {
    return types_.isOrdinal(type) || type == floatType || type == stringType ||
           types_.is(type, TypeKind::Extended);
  }

  bool takes(TypeId type, std::size_t constructor, const TypeList& arguments) const {
    if (types_.is(type, TypeKind::Record)) {
      TypeList wanted;
      for (const Attribute& attribute : model_.records[types_.recordOf(type)].attributes) {
        wanted.push_back(attribute.type);
      }
      return constructor == types_[type].detail && wanted == arguments;
    }
    if (!types_.is(type, TypeKind::Union)) return false;
    const auto& constructors =
        model_.unions[static_cast<UnionId>(types_[type].detail)].constructors;
    return constructor < constructors.size() &&
           typesOf(constructors[constructor].arguments) == arguments;
  }

  TypeId spliced(const TypeList& list) const {
    TypeList flat;
    for (const TypeId type : list) {
      for (const TypeId component : types_.components(type)) flat.push_back(component);
    }
    return types_.tuple(std::move(flat));
  }

  /// What remains of the members of `relation` after a left side of type `left`.
  Typed rightSide(TypeId relation, TypeId left) const {
    if (!isSet(relation)) return std::nullopt;
    const TypeList whole = types_.components(types_.element(relation));
    const TypeList prefix = types_.components(left);
    if (prefix.size() >= whole.size() || !std::equal(prefix.begin(), prefix.end(), whole.begin())) {
      return std::nullopt;
    }
    return types_.tuple({whole.begin() + std::ssize(prefix), whole.end()});
  }

  Typed application(const Operation& node, const TypeList& operands) const {
    const auto* function = model_[node.operands[0]].as<Ref>();
    if (function == nullptr || operands.size() != 2) return std::nullopt;
    const auto* relation = std::get_if<RelationOf>(&model_[function->decl].domain);
    const Typed result = rightSide(operands[0], operands[1]);
    if (relation == nullptr || relation->mapping == Mapping::Relation || !result)
      return std::nullopt;
    return relation->mapping == Mapping::PartialFunction ? types_.option(*result) : *result;
  }

  Typed product(const TypeList& operands) const {
    TypeList elements;
    for (const TypeId operand : operands) {
      if (!isSet(operand)) return std::nullopt;
      elements.push_back(types_.element(operand));
    }
    return when(operands.size() >= 2, types_.set(spliced(elements)));
  }

  Typed index(const TypeList& operands) const {
    const Type& array = types_[operands[0]];
    const std::size_t count = operands.size() - 1;
    const auto isOrdinal = [&](TypeId type) { return types_.isOrdinal(type); };
    if (array.kind != TypeKind::Array || count == 0 || count > array.detail ||
        !std::all_of(operands.begin() + 1, operands.end(), isOrdinal)) {
      return std::nullopt;
    }
    const TypeId cell = array.parts.front();
    return count == array.detail ? cell : types_.array(array.detail - count, cell);
  }

  TypeId arrayOf(TypeId element) const {
    if (!types_.is(element, TypeKind::Array)) return types_.array(1, element);
    return types_.array(types_[element].detail + 1, types_.element(element));
  }

  Typed operation(const Operation& node, const TypeList& operands) const {
    const TypeId first = operands.front();
    const bool one = operands.size() == 1;
    const bool two = operands.size() == 2;
    const bool alike = allAre(operands, first);
    switch (node.op) {
      case Op::Not: return when(one && first == boolType, boolType);
      case Op::And:
      case Op::Or: return when(alike && (first == boolType || first == goalType), first);
      case Op::Implies:
      case Op::Iff: return when(two && allAre(operands, boolType), boolType);
      case Op::If:
        return when(operands.size() == 3 && first == boolType && operands[1] == operands[2],
                    operands.back());
      case Op::Equal:
      case Op::NotEqual: return when(two && alike, boolType);
      case Op::Less:
      case Op::LessEqual:
      case Op::Greater:
      case Op::GreaterEqual: return when(two && alike && isOrdered(first), boolType);
      case Op::Negate:
      case Op::Abs: return when(one && isNumber(first), first);
      case Op::Add:
      case Op::Subtract:
      case Op::Multiply: return when(two && alike && isNumber(first), first);
      case Op::Min:
      case Op::Max: return when(two && alike && isOrdered(first), first);
      case Op::FloorDivide:
      case Op::FloorModulo:
      case Op::TruncDivide:
      case Op::TruncRemainder: return when(two && allAre(operands, intType), intType);
      case Op::ExactRoot:
      case Op::FloorRoot:
      case Op::NonZero:
      case Op::NewReference:
      case Op::Load:
      case Op::CurrentMin:
      case Op::CurrentMax: return when(one && first == intType, intType);
      case Op::BoolToInt: return when(one && first == boolType, intType);
      case Op::Cast: return when(one && first != stated_, stated_);
      case Op::Infimum:
      case Op::Supremum: return std::nullopt;
      case Op::Range:
        return when(two && alike && (types_.isOrdinal(first) || first == floatType),
                    types_.set(first));
      case Op::SetOf: return when(alike, types_.set(first));
      case Op::Union: return when(two && alike && isSet(first), first);
      case Op::Product: return product(operands);
      case Op::Member: return when(two && operands[1] == types_.set(first), boolType);
      case Op::Clamp: return when(two && operands[1] == types_.set(first), first);
      case Op::Cardinality: return when(one && isSet(first), intType);
      case Op::UpToLevel: return when(one && first == intType && isSet(stated_), stated_);
      case Op::Hull: return when(one && isSet(first), first);
      case Op::Image: {
        const Typed partner = two ? rightSide(first, operands[1]) : std::nullopt;
        return partner ? Typed(types_.set(*partner)) : std::nullopt;
      }
      case Op::Apply: return application(node, operands);
      case Op::Path:
        return when(operands.size() == 3 && operands[1] == operands[2] &&
                        rightSide(first, operands[1]) == operands[2],
                    boolType);
      case Op::TupleOf:
        if (!types_[stated_].fieldNames.empty())
          return when(types_[stated_].parts == operands, stated_);
        return when(!one, spliced(operands));
      case Op::ArrayOf: return when(alike, arrayOf(first));
      case Op::Index: return index(operands);
      case Op::IndexSet:
        // An array type does not tell what indexes it.
        return when(two && isArray(first) && operands[1] == intType,
                    isSet(stated_) ? stated_ : types_.set(intType));
      case Op::Reshape:
        if (one || !isArray(first)) return std::nullopt;
        return types_.array(operands.size() - 1, types_.element(first));
      case Op::Concat: return when(two && alike && (first == stringType || isArray(first)), first);
      case Op::Unknown: return stated_;
      case Op::Within:
      case Op::Annotated: return when(!one, first);
      case Op::Require: return when(two && first == boolType, operands.back());
      case Op::Assert:
        return when(operands.size() == 3 && first == boolType && operands[1] == stringType,
                    operands.back());
      case Op::IsDefined: return when(one, boolType);
      case Op::Default:
        return when(two && types_.innermost(first) == types_.innermost(operands[1]), operands[1]);
      case Op::Occurs: return when(one && types_.is(first, TypeKind::Option), boolType);
      case Op::ValueOf:
      case Op::ValueOrAny:
        if (!one || !types_.is(first, TypeKind::Option)) return std::nullopt;
        return types_.element(first);
      case Op::Post: return when(one && first == boolType, goalType);
      case Op::Label: return when(first == intType && (one || two), goalType);
      case Op::Complete: return when(first == goalType && (one || two), goalType);
      case Op::Recursive: return when(!one && first == goalType && operands[1] == first, first);
      case Op::Once: return when(one && first == goalType, goalType);
      case Op::Store: return when(two && allAre(operands, intType), goalType);
    }
    return std::nullopt;
  }

  const Model& model_;
  Types& types_;
  TypeId stated_;
};

}  // namespace

std::optional<TypeId> typeOf(Model& model, const Node& node, TypeId stated) {
  return std::visit(Typer(model, stated), node);
}

}  // namespace calque::ir
