#include "frontends/minizinc/typing/terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace calque::frontends::minizinc {

using namespace ir;

Terms leavesOf(const Term& term) {
  if (!term.isRecord()) return {term};
  Terms leaves;
  for (const Term& field : term.fields) {
    for (Term& leaf : leavesOf(field)) leaves.push_back(std::move(leaf));
  }
  return leaves;
}

std::vector<ExprId> exprsOf(const Terms& terms) {
  std::vector<ExprId> exprs;
  exprs.reserve(terms.size());
  for (const Term& each : terms) exprs.push_back(each.expr);
  return exprs;
}

Term TermBuilder::term(ExprId expr, std::vector<TypeId> indices) const {
  const TypeId type = model_[expr].type;
  const TypeId cell = cellOf(model_, type);
  if (model_.types.is(cell, TypeKind::Option) &&
      model_.types.is(model_.types.element(cell), TypeKind::Set) && !model_[expr].isFixed()) {
    throw Error(span_, "a set that depends on a decision variable cannot be optional");
  }
  indices.resize(rankOf(model_, type), intType);
  return {expr, type, std::move(indices)};
}

Term TermBuilder::record(std::vector<std::string> names, Terms fields,
                         std::vector<TypeId> indices) const {
  Type shape{.kind = TypeKind::Tuple, .fieldNames = std::move(names)};
  for (const Term& field : fields) {
    shape.parts.push_back(indices.empty() ? field.type : cellOf(model_, field.type));
  }
  const TypeId cell = model_.types.intern(std::move(shape));
  const TypeId type = model_.types.arrayOrCell(indices.size(), cell);
  return {{}, type, std::move(indices), std::move(fields)};
}

Term TermBuilder::byLeaf(const Terms& alike, const std::vector<TypeId>& indices,
                         const std::function<Term(const Terms&)>& make) const {
  if (!alike.front().isRecord()) return make(alike);
  Terms fields;
  for (std::size_t i = 0; i < alike.front().fields.size(); ++i) {
    Terms column;
    column.reserve(alike.size());
    for (const Term& each : alike) column.push_back(each.fields[i]);
    if (!indices.empty() && column.front().indices.size() > alike.front().indices.size()) {
      throw Error(span_, "an array cannot hold tuples or records that hold arrays");
    }
    fields.push_back(byLeaf(column, indices, make));
  }
  return record(model_[cellOf(model_, alike.front().type)].fieldNames, std::move(fields), indices);
}

bool TermBuilder::isVar(const Term& term) const {
  if (term.isRecord()) {
    return std::any_of(term.fields.begin(), term.fields.end(),
                       [&](const Term& field) { return isVar(field); });
  }
  const TypeId base = baseOf(model_, term.type);
  return base != stringType && base != annotationType && !model_[term.expr].isFixed();
}

std::string TermBuilder::describe(const Term& term) const {
  return minizinc::describe(model_, term.type, isVar(term));
}

Term TermBuilder::coerced(const Term& from, TypeId type) const {
  if (from.type == type) return from;
  const std::size_t rank = rankOf(model_, type);
  const bool isEmptyArray = rank > 0 && from.type == model_.types.array(1, anyType) &&
                            model_[from.expr].as<Literal>() != nullptr;
  const bool listsSet = rank > 0 && model_.types.is(from.type, TypeKind::Set);
  if (!isEmptyArray && (!distance(model_, from.type, type) || (listsSet && isVar(from)))) {
    throw Error(span_, fmt::format("expected {}, found {}", minizinc::describe(model_, type),
                                   describe(from)));
  }
  std::vector<TypeId> indices = from.indices;
  indices.resize(rank, intType);
  const Type& cell = model_[cellOf(model_, type)];
  if (cell.kind == TypeKind::Tuple) {
    Terms fields;
    for (std::size_t i = 0; i < cell.parts.size(); ++i) {
      fields.push_back(coerced(from.isRecord() ? from.fields[i] : from,
                               model_.types.arrayOrCell(rank, cell.parts[i])));
    }
    return record(cell.fieldNames, std::move(fields), std::move(indices));
  }
  if (from.isRecord() || model_.types.is(baseOf(model_, type), TypeKind::Tuple)) {
    throw Error(span_, "a tuple or record cannot be optional");
  }
  if (isEmptyArray) {
    return term(literal(Value::array({std::vector(rank, Value::set({})), {}}), type));
  }
  if (!listsSet) return term(converted(from.expr, type), std::move(indices));
  const DeclId member = local("e", model_.types.element(from.type));
  return coerced(term(fold(Reduction::List, {Clause::generator(member, from.expr)}, ref(member))),
                 type);
}

Term TermBuilder::settled(const Term& from) const {
  return coerced(from, minizinc::settled(model_, from.type));
}

void TermBuilder::unify(Terms& terms, std::string_view what) const {
  TypeId common = anyType;
  const TypeId emptyArray = model_.types.array(1, anyType);
  for (const Term& each : terms) {
    if (each.type == emptyArray && rankOf(model_, common) > 0) continue;
    if (common == emptyArray && !each.indices.empty()) common = anyType;
    const std::optional<TypeId> both = commonType(model_, common, each.type);
    if (!both) {
      throw Error(span_, fmt::format("{} have different types: {} and {}", what,
                                     minizinc::describe(model_, common),
                                     minizinc::describe(model_, each.type)));
    }
    common = *both;
  }
  for (Term& each : terms) {
    if (each.type != common) each = coerced(each, common);
  }
}

/// Converts the parts of a literal or of a choice, so that these keep their form.
std::optional<ExprId> TermBuilder::convertedInside(ExprId expr, TypeId type) const {
  const Expr& source = model_[expr];
  const bool isOpen = baseOf(model_, source.type) == anyType;
  const TypeId cell = cellOf(model_, type);
  if (const auto* known = source.as<Literal>(); known != nullptr && isOpen) {
    return literal(known->value, type);
  }
  if (const Fold* list = source.as(Reduction::List)) {
    const bool hasGaps = model_[list->body].type != model_.types.element(source.type);
    return fold(Reduction::List, list->clauses,
                converted(list->body, hasGaps ? model_.types.element(cell) : cell));
  }
  if (const auto* let = source.as<Let>(); let != nullptr && isOpen) {
    return typed(Let{let->local, let->value, let->condition, converted(let->body, type)}, type);
  }
  const auto* node = source.as<Operation>();
  if (node == nullptr) return std::nullopt;
  Operation result = *node;
  std::span<ExprId> parts = result.operands;
  if (node->op == Op::Unknown && isOpen) {
    const TypeId base = baseOf(model_, type);
    if (model_.types.is(base, TypeKind::Enum)) parts[0] = universeOf(base);
    parts = {};
  } else if (node->op == Op::Reshape) {
    parts = parts.first(1);
  } else if (isOpen && (node->op == Op::If || node->op == Op::Assert)) {
    parts = parts.subspan(node->op == Op::If ? 1 : 2);
  } else if (node->op != Op::ArrayOf && node->op != Op::Concat) {
    return std::nullopt;
  }
  for (ExprId& part : parts) {
    const std::size_t rank = rankOf(model_, model_[part].type);
    part = converted(part, model_.types.arrayOrCell(rank, cell));
  }
  return typed(std::move(result), type);
}

ExprId TermBuilder::converted(ExprId expr, TypeId type) const {
  const TypeId from = model_[expr].type;
  if (from == type) return expr;
  if (const std::optional<ExprId> inside = convertedInside(expr, type)) return *inside;
  if (model_[type].parts.empty()) return convertedScalar(expr, type);
  if (model_.types.is(type, TypeKind::Option) && !model_.types.is(from, TypeKind::Option)) {
    return cast(converted(expr, model_.types.element(type)), type);
  }
  const TypeId cell = cellOf(model_, from);
  if (cell == from || cell == boolType || rootOf(model_, cell) != boolType) return cast(expr, type);
  // An extended Boolean narrows to a formula, so one constant does not spoil the whole array.
  Clauses clauses;
  const Term each = eachCell(term(expr), clauses);
  return arrayOver(clauses, converted(each.expr, cellOf(model_, type)));
}

ExprId TermBuilder::convertedScalar(ExprId expr, TypeId type) const {
  const Expr& source = model_[expr];
  const TypeId root = rootOf(model_, source.type);
  if (extensionOf(model_, type) != nullptr) {
    return cast(root == source.type ? converted(expr, rootOf(model_, type)) : expr, type);
  }
  if (root != source.type) {
    return converted(root == boolType
                         ? operation(Op::Equal, {expr, cast(boolean(true), source.type)})
                         : cast(expr, root),
                     type);
  }
  if (source.type == boolType) return converted(operation(Op::BoolToInt, {expr}), type);
  if (type != floatType) return cast(expr, type);
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (source.as(Op::Supremum) != nullptr) return literal(Value::real(infinity), type);
  if (source.as(Op::Infimum) != nullptr) return literal(Value::real(-infinity), type);
  const std::optional<Int> number = model_.integerOf(expr);
  return number ? literal(Value::real(static_cast<double>(*number)), type) : cast(expr, type);
}

ExprId TermBuilder::range(ExprId low, ExprId high) const {
  return operation(Op::Range, {low, high});
}

ExprId TermBuilder::allIntegers() const {
  return range(operation(Op::Infimum, {}), operation(Op::Supremum, {}));
}

ExprId TermBuilder::noDomain() const { return literal({}, model_.types.set(intType)); }

ExprId TermBuilder::universeOf(TypeId type) const {
  if (model_.types.is(type, TypeKind::Enum)) {
    return ref(model_.enumerations[model_.types.enumOf(type)].all);
  }
  if (type == boolType) return operation(Op::SetOf, {boolean(false), boolean(true)});
  const Extension* extension = extensionOf(model_, type);
  if (extension == nullptr) return allIntegers();
  if (!extension->baseSet && (extension->base == intType || extension->base == floatType)) {
    throw Error(span_, fmt::format("'{}' is infinite, so it is no set", extension->name));
  }
  const ExprId base = cast(extension->baseSet ? *extension->baseSet : universeOf(extension->base),
                           model_.types.set(type));
  std::vector<ExprId> constants;
  for (const auto* names : {&extension->below, &extension->above}) {
    for (const std::string& name : *names) constants.push_back(literal(Value::string(name), type));
  }
  if (constants.empty()) return base;
  return operation(Op::Union, {operation(Op::SetOf, std::move(constants)), base});
}

ExprId TermBuilder::shifted(ExprId ordinal, Int offset) const {
  if (offset == 0) return ordinal;
  const TypeId type = model_[ordinal].type;
  if (const std::optional<Int> number = model_.integerOf(ordinal)) {
    if (const std::optional<Int> sum = checkedAdd(*number, offset)) return integer(*sum);
  }
  const ExprId moved = operation(offset < 0 ? Op::Subtract : Op::Add,
                                 {converted(ordinal, intType), integer(std::abs(offset))});
  return converted(moved, type);
}

ExprId TermBuilder::indexSet(const Term& array, std::size_t dimension) const {
  const ExprId whole = array.isRecord() ? leavesOf(array).front().expr : array.expr;
  return typed(Operation{Op::IndexSet, {whole, integer(static_cast<Int>(dimension))}},
               model_.types.set(array.indices[dimension]));
}

DeclId TermBuilder::binder(std::size_t dimension, TypeId type) const {
  return local(std::string(1, "ijk"[dimension % 3]), type);
}

Term TermBuilder::eachCell(const Term& array, Clauses& clauses) const {
  std::vector<ExprId> operands{{}};
  for (std::size_t i = 0; i < array.indices.size(); ++i) {
    const DeclId index = binder(i, array.indices[i]);
    clauses.push_back(Clause::generator(index, indexSet(array, i)));
    operands.push_back(ref(index));
  }
  return byLeaf({array}, {}, [&](const Terms& leaf) {
    operands[0] = leaf[0].expr;
    return term(operation(Op::Index, operands));
  });
}

ExprId TermBuilder::arrayOver(const Clauses& generators, ExprId cell) const {
  std::vector<ExprId> operands{fold(Reduction::List, generators, cell)};
  for (const Clause& each : generators) operands.push_back(each.expr);
  return operation(Op::Reshape, std::move(operands));
}

ExprId TermBuilder::conjunction(std::vector<ExprId> conditions) const {
  std::erase_if(conditions, [&](ExprId each) { return model_.is(each, true); });
  if (conditions.size() == 1) return conditions.front();
  return conditions.empty() ? boolean(true) : operation(Op::And, std::move(conditions));
}

}  // namespace calque::frontends::minizinc
