// The expressions whose values are terms, or arrays of them.
#include <ranges>

#include "ir/intrinsics.hpp"
#include "ir/types/values.hpp"
#include "passes/types/unions/encoder.hpp"
#include "support/diagnostics.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

UnionEncoder::Term UnionEncoder::termOf(const Value& value, TypeId type, Span span) const {
  const std::vector<Value>& items = value.items();
  Term term{.type = type, .constructor = static_cast<std::size_t>(items.front().asInt())};
  for (const DeclId argument : unionOf(model_, type)->constructors[term.constructor].arguments) {
    const TypeId its = model_[argument].type;
    const Value& part = items[term.payloads.size() + 1];
    term.payloads.push_back(holdsTerms(its) ? ExprId{} : Maker(model_, span).literal(part, its));
    term.children.push_back(holdsTerms(its) ? termOf(part, its, span) : Term{its});
  }
  return term;
}

/// If `id` only chooses or names another expression, gives that to `user`.
std::optional<ExprId> UnionEncoder::throughWrappers(ExprId id, const Scope& scope,
                                                    const WithSource& user) {
  const Expr& expr = model_[id];
  const Maker make = at(id);
  if (const auto* node = expr.as<Let>())
    return let(*node, scope, [&](const Scope& inner) { return user(node->body, inner); });
  if (const auto* node = expr.as<Match>())
    return match(*node, scope, false, [&](const Scope& inner) { return user(node->body, inner); });
  if (const auto* node = expr.as<Call>(); node != nullptr && source_.functions[node->function].body)
    return isRecursive(node->function) ? std::nullopt
                                       : std::optional(inlined(*node, 0, scope, {}, user));
  const auto* node = expr.as<Operation>();
  if (node == nullptr) return std::nullopt;
  const std::vector<ExprId>& operands = node->operands;
  switch (node->op) {
    case Op::If: {
      const ExprId condition = encode(operands[0], scope);
      const ExprId then = user(operands[1], scope);
      const ExprId otherwise = user(operands[2], scope);
      return model_[operands[0]].as<Match>() != nullptr
                 ? byPattern(make, condition, then, otherwise)
                 : make.choice(condition, then, otherwise);
    }
    case Op::Require: return make.provided(encode(operands[0], scope), user(operands[1], scope));
    case Op::Assert:
      return make.operation(Op::Assert, {encode(operands[0], scope), encode(operands[1], scope),
                                         user(operands[2], scope)});
    case Op::Annotated: return user(operands[0], scope);
    default: return std::nullopt;
  }
}

ExprId UnionEncoder::withTerm(ExprId id, const Scope& scope, const WithTerm& user) {
  const Expr& expr = model_[id];
  if (const auto* ref = expr.as<Ref>())
    return user(expr.freeLocals.empty() ? globals_.at(ref->decl) : scope.terms.at(ref->decl));
  if (const auto* literal = expr.as<Literal>()) return ofValue(literal->value, expr, user);
  if (const auto* made = expr.as<Construct>())
    return constructed(id, scope, {.type = expr.type, .constructor = made->constructor}, user);
  if (expr.as(Reduction::List) != nullptr) return listed(id, scope, user);
  const WithSource inside = [&](ExprId part, const Scope& inner) {
    return withTerm(part, inner, user);
  };
  if (const std::optional<ExprId> result = throughWrappers(id, scope, inside)) return *result;
  if (const auto* node = expr.as<Operation>()) return ofOperation(id, *node, scope, user);
  const auto* node = expr.as<Call>();
  if (node != nullptr && source_.functions[node->function].body)
    return ofRecursion(id, scope, user);
  if (node == nullptr || source_.functions[node->function].intrinsic != Intrinsic::Fix)
    throw Error(expr.span, "this operation is not possible on terms of a union type");
  return withTerm(node->arguments[0], scope, [&](const Term& term) {
    Stored arrays = stored(term);
    for (ExprId& column : arrays.columns) column = at(id).fixed(column);
    for (ExprId& index : arrays.indices) index = at(id).fixed(index);
    return user({term.type, std::move(arrays)});
  });
}

/// `place` tells the type of `value`.
ExprId UnionEncoder::ofValue(const Value& value, const Expr& place, const WithTerm& user) {
  if (value.kind() == Value::Kind::Tuple) return user(termOf(value, place.type, place.span));
  if (value.isAbsent()) throw Error(place.span, "a term of a union type cannot be optional");
  const Maker make(model_, place.span);
  std::vector<Term> cells;
  for (const Value& cell : value.asArray().cells)
    cells.push_back(termOf(cell, scalarOf(model_, place.type), place.span));
  std::vector<ExprId> sets;
  for (const Value& set : value.asArray().indexSets)
    sets.push_back(make.literal(set, model_.types.set(intType)));
  return joinedTerms(cells, place.type, sets, user);
}

ExprId UnionEncoder::ofOperation(ExprId id, const Operation& node, const Scope& scope,
                                 const WithTerm& user) {
  const Expr& expr = model_[id];
  const Maker make = at(id);
  const std::vector<ExprId>& operands = node.operands;
  const auto setsFrom = [&](std::size_t first) {
    std::vector<ExprId> sets;
    for (std::size_t i = first; i < operands.size(); ++i)
      sets.push_back(encode(operands[i], scope));
    return sets;
  };
  switch (node.op) {
    case Op::Index:
      return withTerm(operands[0], scope,
                      [&](const Term& array) { return element(node, scope, array, user); });
    case Op::Within:
      return withTerm(operands[0], scope, [&](const Term& term) {
        if (scope.isKnownToExist) return user(term);
        return make.provided(isUpTo(term, levelIn(operands[1], scope)), user(term));
      });
    case Op::Unknown: {
      const std::optional<ExprId> level = levelIn(operands[0], scope);
      return fresh({.name = "any", .span = expr.span, .type = expr.type}, setsFrom(1),
                   level ? *level : levelByType(expr.type, expr.span), user);
    }
    case Op::ArrayOf:
    case Op::Concat: return sideBySide(id, scope, {}, user);
    case Op::Reshape:
      return withTerm(operands[0], scope, [&](const Term& array) {
        return shaped(array.stored->columns, joined(setsFrom(1), {make.fromOneTo(sizeOf(array))}),
                      expr.type, user);
      });
    case Op::Cast:
      if (const auto* empty = model_[operands[0]].as<Literal>())
        return ofValue(empty->value, expr, user);
      [[fallthrough]];
    default: throw Error(expr.span, "this operation is not possible on terms of a union type");
  }
}

/// Goes on with the first argument of the constructor that `made` lacks.
ExprId UnionEncoder::constructed(ExprId id, const Scope& scope, const Term& made,
                                 const WithTerm& user) {
  const std::vector<ExprId>& arguments = model_[id].as<Construct>()->arguments;
  const std::size_t next = made.payloads.size();
  if (next == arguments.size()) return user(made);
  const auto goOn = [&](ExprId payload, const Term& child) {
    Term longer = made;
    longer.payloads.push_back(payload);
    longer.children.push_back(child);
    return constructed(id, scope, longer, user);
  };
  const Decl& declared =
      model_[unionOf(model_, made.type)->constructors[made.constructor].arguments[next]];
  if (holdsTerms(declared.type))
    return withTerm(arguments[next], scope, [&](const Term& child) { return goOn({}, child); });
  const Maker make = at(arguments[next]);
  const ExprId value = encode(arguments[next], scope);
  const auto* domain = std::get_if<ElementOf>(&declared.domain);
  if (const auto read = payloadDomains_.find(value);
      read != payloadDomains_.end() && (domain == nullptr || read->second == domain->set))
    return goOn(value, {declared.type});
  return named("payload", value, [&](ExprId payload) {
    const ExprId rest = goOn(payload, {declared.type});
    return domain != nullptr ? make.provided(make.member(payload, domain->set), rest) : rest;
  });
}

/// Goes on with the first index that `array` lacks.
ExprId UnionEncoder::element(const Operation& node, const Scope& scope, const Term& array,
                             const WithTerm& user) {
  const std::size_t next = array.stored->indices.size();
  if (next + 1 == node.operands.size()) return user({scalarOf(model_, array.type), array.stored});
  const Maker make = at(node.operands[next + 1]);
  return named("index", encode(node.operands[next + 1], scope), [&](ExprId index) {
    Term picked = array;
    picked.stored->indices.push_back(index);
    const ExprId rest = element(node, scope, picked, user);
    ExprId set = make.indexSet(array.stored->columns[0], next);
    if (model_[set].type != model_.types.set(model_[index].type))
      set = make.cast(set, model_.types.set(model_[index].type));
    const ExprId isInside = make.member(index, set);
    const bool mustGuard = model_[isInside].isFixed() && model_[rest].type == boolType &&
                           model_.semantics == Semantics::Relational;
    return mustGuard ? make.choice(isInside, rest, make.boolean(false))
                     : make.provided(isInside, rest);
  });
}

/// New variables for a term like `shape`, or an array over `sets`.
ExprId UnionEncoder::fresh(const Decl& shape, const std::vector<ExprId>& sets, ExprId level,
                           const WithTerm& user) {
  const Maker make(model_, shape.span);
  Family& family = familyOf(shape.type);
  const std::vector<ExprId> allSets = joined(sets, {make.fromOneTo(family.sizeFor(level))});
  Term term{shape.type, Stored{{}, make.integer(1)}};
  std::vector<Let> lets;
  for (const Family::Column& column : family.columns()) {
    const ExprId domain = column.paddedDomain.value_or(make.allOf(column.type));
    const ExprId array = make.typed(Operation{Op::Unknown, joined({domain}, allSets)},
                                    model_.types.array(allSets.size(), column.type));
    lets.push_back(
        {make.nameFor(shape.name + "_" + column.name, array), array, make.boolean(true), {}});
    term.stored->columns.push_back(make.ref(lets.back().local));
  }
  lets.back().condition = everyElement(
      term, [&](const Term& each) { return family.isTerm(*each.stored, each.type, level); });
  ExprId result = user(term);
  for (auto& each : std::views::reverse(lets)) {
    each.body = result;
    result = make.typed(each, boolType);
  }
  return result;
}

}  // namespace calque::passes
