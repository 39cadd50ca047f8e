#include "backends/asp/rules.hpp"

#include <algorithm>

#include "backends/names.hpp"
#include "ir/notation.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::asp {
namespace {

Term::Kind termKindOf(ir::Op op) {
  switch (op) {
    case ir::Op::Abs: return Term::Kind::Abs;
    case ir::Op::Negate: return Term::Kind::Negate;
    case ir::Op::Multiply: return Term::Kind::Multiply;
    case ir::Op::TruncDivide: return Term::Kind::Divide;
    case ir::Op::TruncRemainder: return Term::Kind::Remainder;
    case ir::Op::Add: return Term::Kind::Add;
    case ir::Op::Subtract: return Term::Kind::Subtract;
    default: return Term::Kind::Interval;
  }
}

Aggregate::Kind aggregateKindOf(ir::Aggregation function) {
  switch (function) {
    case ir::Aggregation::Count: return Aggregate::Kind::Count;
    case ir::Aggregation::Sum: return Aggregate::Kind::Sum;
    case ir::Aggregation::Min: return Aggregate::Kind::Min;
    case ir::Aggregation::Max: break;
  }
  return Aggregate::Kind::Max;
}

void countVariables(const ir::Model& model, ir::ExprId term, std::map<ir::DeclId, int>& uses) {
  if (const auto* variable = model[term].as<ir::Ref>()) ++uses[variable->decl];
  ir::forEachChild(model[term].node, [&](ir::ExprId part) { countVariables(model, part, uses); });
}

/// Whether values of `term` may differ only in variables that are used once. Those of a nested
/// record are taken to follow from its `id`.
bool leavesOpen(const ir::Model& model, ir::ExprId term, const std::map<ir::DeclId, int>& uses,
                bool isNested) {
  const ir::Expr& expr = model[ir::withoutCasts(model, term)];
  if (const auto* variable = expr.as<ir::Ref>()) return uses.at(variable->decl) == 1;
  const auto* made = expr.as<ir::Construct>();
  if (made == nullptr) return false;
  const ir::Record& record = model.records[static_cast<ir::RecordId>(made->constructor)];
  bool isOpen = false;
  for (std::size_t i = 0; i < made->arguments.size(); ++i) {
    const bool isPartOpen = leavesOpen(model, made->arguments[i], uses, true);
    if (isNested && !isPartOpen && record.attributes[i].name == "id") return false;
    isOpen = isOpen || isPartOpen;
  }
  return isOpen;
}

}  // namespace

RuleSpeller::RuleSpeller(const ir::Model& model) : model_(model) {
  for (const ir::Record& record : model.records) {
    predicates_.push_back({record.predicate, record.attributes.size()});
  }
}

Rule RuleSpeller::spell(const ir::Rule& rule, Int number) {
  uses_.clear();
  ranges_.clear();
  ir::forEachTerm(rule, [&](ir::ExprId each) { countVariables(model_, each, uses_); });
  ir::Body premises = rule.body;
  const auto* derivation = std::get_if<ir::Derivation>(&rule.head);
  if (derivation != nullptr) inlineRanges(*derivation, premises);

  std::set<ir::DeclId> bound;
  Rule result{.body = body(premises, bound)};
  if (derivation != nullptr) result.head = atom(derivation->term, false);
  if (const auto* each = std::get_if<ir::Choice>(&rule.head)) result.head = choice(*each, bound);
  if (const auto* penalty = std::get_if<ir::Penalty>(&rule.head)) {
    result.tuple = {term(penalty->cost), term(penalty->level), asp::number(number)};
    for (const ir::ExprId each : penalty->identity) result.tuple.push_back(term(each));
    result.isWeak = true;
  }
  return result;
}

/// `cell(1..4,1..2).`
void RuleSpeller::inlineRanges(const ir::Derivation& head, ir::Body& body) {
  std::map<ir::DeclId, int> inHead;
  countVariables(model_, head.term, inHead);
  std::erase_if(body, [&](const ir::Premise& premise) {
    const auto* each = std::get_if<ir::Comparison>(&premise.content);
    if (each == nullptr || model_[each->right].as(ir::Op::Range) == nullptr) return false;
    const auto* variable = model_[each->left].as<ir::Ref>();
    return variable != nullptr && uses_[variable->decl] == 2 && inHead[variable->decl] == 1 &&
           ranges_.emplace(variable->decl, each->right).second;
  });
}

Term RuleSpeller::term(ir::ExprId id) const {
  const ir::Expr& expr = model_[ir::withoutCasts(model_, id)];
  if (const auto* literal = expr.as<ir::Literal>()) {
    if (expr.type == ir::intType) return number(literal->value.asInt());
    return function(ir::inFactNotation(model_, literal->value));
  }
  if (const auto* variable = expr.as<ir::Ref>()) {
    if (ranges_.contains(variable->decl)) return term(ranges_.at(variable->decl));
    return {Term::Kind::Variable, static_cast<Int>(variable->decl),
            variableName(model_[variable->decl].name)};
  }
  if (const auto* record = expr.as<ir::Construct>()) {
    return function(predicates_[record->constructor].name, terms(record->arguments));
  }
  const auto& operation = std::get<ir::Operation>(expr.node);
  return {.kind = termKindOf(operation.op), .operands = terms(operation.operands)};
}

std::vector<Term> RuleSpeller::terms(const std::vector<ir::ExprId>& ids) const {
  std::vector<Term> all;
  all.reserve(ids.size());
  for (const ir::ExprId id : ids) all.push_back(term(id));
  return all;
}

Atom RuleSpeller::atom(ir::ExprId id, bool negated) const {
  const std::function<void(Term&)> blank = [&](Term& each) {
    if (each.isVariable() && uses_.at(static_cast<ir::DeclId>(each.number)) == 1) {
      each = {Term::Kind::Anonymous};
    }
    for (Term& operand : each.operands) blank(operand);
  };
  Term whole = term(id);
  // For `_`, clingo derives a projection of the atoms, which pays only if it merges some.
  if (negated || leavesOpen(model_, id, uses_, false)) blank(whole);
  return {&predicateOf(model_.types.recordOf(model_[id].type)), std::move(whole.operands), negated};
}

std::vector<Literal> RuleSpeller::body(const ir::Body& premises,
                                       std::set<ir::DeclId>& bound) const {
  std::vector<Literal> literals;
  for (const ir::Premise& premise : premises) {
    std::visit(
        Overloaded{
            [&](const ir::Atom& each) { literals.emplace_back(atom(each.term, each.negated)); },
            [&](const ir::Comparison& each) {
              literals.emplace_back(Comparison{each.op, term(each.left), term(each.right)});
            },
            [&](const ir::Aggregate& each) { addAggregate(each, bound, literals); }},
        premise.content);
    ir::noteBound(model_, premise, bound);
  }
  return literals;
}

void RuleSpeller::addAggregate(const ir::Aggregate& source, const std::set<ir::DeclId>& bound,
                               std::vector<Literal>& literals) const {
  const Term limit = term(source.bound);
  Aggregate result{.kind = aggregateKindOf(source.function), .bounds = {{source.op, limit}}};
  for (const ir::Element& element : source.elements) {
    std::set<ir::DeclId> inner = bound;
    result.elements.push_back({.tuple = terms(element.terms), .body = body(element.body, inner)});
  }
  const std::vector<ir::DeclId>& read = model_[source.bound].freeLocals;
  const bool assigns = !std::includes(bound.begin(), bound.end(), read.begin(), read.end());
  // clingo would list every possible sum before it looks at the variable.
  if (source.function == ir::Aggregation::Sum && source.op == ir::Op::Equal && !assigns &&
      !read.empty()) {
    result.bounds = {{ir::Op::GreaterEqual, limit}, {ir::Op::LessEqual, limit}};
  }
  literals.emplace_back(std::move(result));
  if (assigns && source.function >= ir::Aggregation::Min && limit.isVariable()) {
    const char* empty = source.function == ir::Aggregation::Min ? "#sup" : "#inf";
    literals.emplace_back(Comparison{ir::Op::NotEqual, limit, function(empty)});
  }
}

Aggregate RuleSpeller::choice(const ir::Choice& source, const std::set<ir::DeclId>& bound) const {
  Aggregate result{Aggregate::Kind::Choice};
  for (const ir::Element& element : source.elements) {
    std::set<ir::DeclId> inner = bound;
    result.elements.push_back(
        {.head = atom(element.terms.front(), false), .body = body(element.body, inner)});
  }
  if (source.atLeast && source.atLeast == source.atMost) {
    result.bounds = {{ir::Op::Equal, term(*source.atLeast)}};
    return result;
  }
  if (source.atLeast) result.bounds.push_back({ir::Op::GreaterEqual, term(*source.atLeast)});
  if (source.atMost) result.bounds.push_back({ir::Op::LessEqual, term(*source.atMost)});
  return result;
}

}  // namespace calque::backends::asp
