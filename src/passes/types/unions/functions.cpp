// The functions that take or give terms, and their calls.
#include <algorithm>
#include <set>

#include "ir/traverse.hpp"
#include "ir/types/values.hpp"
#include "passes/common/contents.hpp"
#include "passes/types/unions/encoder.hpp"
#include "support/diagnostics.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

bool UnionEncoder::changes(const Function& function) const {
  return holdsTerms(function.result) ||
         std::any_of(function.parameters.begin(), function.parameters.end(),
                     [&](DeclId parameter) { return holdsTerms(model_[parameter].type); });
}

bool UnionEncoder::isRecursive(FunctionId id) const { return calleesOf(source_, id).contains(id); }

/// Whether no variable without a value goes into the term that the function gives.
bool UnionEncoder::computesItsResult(FunctionId id) const {
  const std::set<FunctionId> callees = calleesOf(source_, id);
  return std::none_of(callees.begin(), callees.end(), [&](FunctionId each) {
    const Function& callee = source_.functions[each];
    return callee.body && holdsTerms(callee.result) &&
           anyNode(source_, *callee.body,
                   [](const Expr& part) { return part.as(Op::Unknown) != nullptr; });
  });
}

UnionEncoder::Term UnionEncoder::addTerm(Function& function, const Decl& parameter) {
  const TypeId type = parameter.type;
  const std::size_t rank = model_.types.is(type, TypeKind::Array) ? model_[type].detail : 0;
  function.stage = std::max(function.stage, familyOf(type).stage());
  return Term{type, familyOf(type).addParameters(function, parameter.name, parameter.stage, rank)};
}

UnionEncoder::Head UnionEncoder::headOf(FunctionId id) {
  const Function& source = source_.functions[id];
  if (!source.body)
    throw Error(source.span, "'" + source.name + "' cannot take or give terms of a union type");
  Head head{source};
  head.function.isStandard = false;
  head.function.parameters.clear();
  for (const DeclId parameter : source.parameters) {
    const Decl& decl = model_[parameter];
    if (!holdsTerms(decl.type)) {
      head.function.parameters.push_back(parameter);
      continue;
    }
    const Term& term = head.scope.terms[parameter] = addTerm(head.function, decl);
    head.levelsFit.push_back(isUpTo(term, levelOf(decl, head.scope)));
  }
  if (holdsTerms(source.result)) {
    head.function.result = boolType;
    head.function.isTotal = false;
    head.function.annotations.clear();
  }
  return head;
}

/// A function that gives a term becomes a predicate: that its last parameter is that term.
FunctionId UnionEncoder::function(FunctionId id) {
  if (const auto known = functions_.find(id); known != functions_.end()) return known->second;
  const Function& source = source_.functions[id];
  Head head = headOf(id);
  std::optional<Term> result;
  if (holdsTerms(source.result)) {
    result =
        addTerm(head.function, {.name = "result", .type = source.result, .stage = Stage::Decision});
    head.function.name += "_is";
    head.function.hasFixedResult = false;
  }
  const FunctionId encoded = functions_[id] = model_.functions.add(std::move(head.function));
  const Maker make = at(*source.body);
  const ExprId body =
      result ? equals(*source.body, head.scope, *result) : encode(*source.body, head.scope);
  model_.functions[encoded].body = make.provided(make.all(head.levelsFit), body);
  return encoded;
}

/// The function that gives one cell of the term that `id` gives, at a place that it takes last.
/// Without `column`, the predicate that there is such a term, on which the others rely.
FunctionId UnionEncoder::partOfResult(FunctionId id, std::optional<std::size_t> column) {
  if (const auto known = parts_.find({id, column}); known != parts_.end()) return known->second;
  const Function& source = source_.functions[id];
  const Maker make = at(*source.body);
  Head head = headOf(id);
  const DeclId place = make.local("p", intType);
  const std::vector<Family::Column>& columns = familyOf(source.result).columns();
  head.function.name += "_" + (column ? columns[*column].name : "exists");
  head.function.stage = std::max(head.function.stage, familyOf(source.result).stage());
  if (column) {
    head.function.parameters.push_back(place);
    head.function.result = columns[*column].type;
    head.scope.isKnownToExist = true;
    head.levelsFit.clear();
  }
  const FunctionId part = parts_[{id, column}] = model_.functions.add(std::move(head.function));
  const ExprId body = withTerm(*source.body, head.scope, [&](const Term& term) {
    return column ? cellAt(term, *column, make.ref(place)) : make.boolean(true);
  });
  model_.functions[part].body = make.provided(make.all(head.levelsFit), body);
  return part;
}

/// Gives `user` the arguments of the encoded call, of which `given` stand for the first `next`.
ExprId UnionEncoder::withArguments(const Call& node, const Scope& scope, std::size_t next,
                                   std::vector<ExprId> given, const WithValues& user) {
  for (; next < node.arguments.size() && !holdsTerms(model_[node.arguments[next]].type); ++next)
    given.push_back(encode(node.arguments[next], scope));
  if (next == node.arguments.size()) return user(given);
  return withTerm(node.arguments[next], scope, [&](const Term& term) {
    return withArguments(node, scope, next + 1,
                         joined(given, familyOf(term.type).arguments(stored(term))), user);
  });
}

/// With `result`, the formula that this is the value of the call.
ExprId UnionEncoder::call(ExprId id, const Scope& scope, const Term* result) {
  const Call& node = *model_[id].as<Call>();
  const Function& callee = source_.functions[node.function];
  const Maker make = at(id);
  if (makesText(callee) && holdsTerms(model_[node.arguments.back()].type)) {
    std::optional<ExprId> width;
    if (node.arguments.size() > 1) width = encode(node.arguments.front(), scope);
    return withTerm(node.arguments.back(), scope,
                    [&](const Term& term) { return make.formatted(node, width, text(term)); });
  }
  return withArguments(node, scope, 0, {}, [&](std::vector<ExprId> given) {
    if (result != nullptr)
      given = joined(std::move(given), familyOf(result->type).arguments(stored(*result)));
    return make.call(changes(callee) ? function(node.function) : node.function, std::move(given));
  });
}

/// Gives `user` the body of the function, with the parameters from `next` on bound too.
ExprId UnionEncoder::inlined(const Call& node, std::size_t next, const Scope& from,
                             const Scope& into, const WithSource& user) {
  const Function& callee = source_.functions[node.function];
  if (next == node.arguments.size()) return user(*callee.body, into);
  return bind(callee.parameters[next], node.arguments[next], from, into,
              [&](const Scope& inner) { return inlined(node, next + 1, from, inner, user); });
}

/// The level that the function declares for its result, or for the local variable that it returns.
std::optional<ExprId> UnionEncoder::levelOfResult(const Call& node, const Scope& scope) {
  const Function& callee = source_.functions[node.function];
  Scope inner;
  for (std::size_t i = 0; i < node.arguments.size(); ++i) {
    if (!holdsTerms(model_[node.arguments[i]].type))
      inner.values[callee.parameters[i]] = encode(node.arguments[i], scope);
  }
  std::map<ExprId, ExprId> valueOfName;
  ExprId result = *callee.body;
  for (; const auto* item = model_[result].as<Let>(); result = item->body) {
    valueOfName[at(result).ref(item->local)] = item->value;
    if (model_[item->value].isFixed() && !involvesTerms(item->value))
      inner.values[item->local] = encode(item->value, inner);
  }
  if (valueOfName.contains(result)) result = valueOfName.at(result);
  if (const Operation* within = model_[result].as(Op::Within))
    return levelIn(within->operands[1], inner);
  const Operation* unknown = model_[result].as(Op::Unknown);
  return unknown != nullptr ? levelIn(unknown->operands[0], inner) : std::nullopt;
}

/// The result of a recursive function: computed cell by cell if it can be, since a new variable
/// cannot stand under a negation.
ExprId UnionEncoder::ofRecursion(ExprId id, const Scope& scope, const WithTerm& user) {
  const Expr& expr = model_[id];
  const Maker make = at(id);
  const Call& node = *expr.as<Call>();
  const std::string& name = source_.functions[node.function].name;
  const std::optional<ExprId> level = levelOfResult(node, scope);
  if (model_.isKnown(id) && expr.stage == Stage::Constant) {
    if (const Evaluator::Result value = Evaluator(source_).evaluate(id))
      return ofValue(*value, expr, user);
  }
  if (!level || model_.types.is(expr.type, TypeKind::Array)) {
    throw Error(expr.span, "the recursive function '" + name +
                               "' needs a level for its result, as in " +
                               unionOf(model_, scalarOf(model_, expr.type))->name + "(3)");
  }
  if (!computesItsResult(node.function)) {
    return fresh(
        {.name = name, .span = expr.span, .type = expr.type}, {}, *level,
        [&](const Term& term) { return make.provided(call(id, scope, &term), user(term)); });
  }
  return withArguments(node, scope, 0, {}, [&](const std::vector<ExprId>& given) {
    Family& family = familyOf(expr.type);
    const DeclId place = make.local("p", intType);
    const Clauses places{Clause::generator(place, make.fromOneTo(family.sizeFor(*level)))};
    Stored cells{{}, make.integer(1)};
    while (cells.columns.size() < family.columns().size()) {
      const FunctionId part = partOfResult(node.function, cells.columns.size());
      cells.columns.push_back(
          make.fold(Reduction::List, places, make.call(part, joined(given, {make.ref(place)}))));
    }
    const ExprId rest = user({expr.type, std::move(cells)});
    if (scope.isKnownToExist) return rest;
    return make.provided(make.call(partOfResult(node.function, std::nullopt), given), rest);
  });
}

}  // namespace calque::passes
