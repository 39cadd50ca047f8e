// The steps of an evaluation. Variables and tables are in `arrays.cpp`.
#include "frontends/casper/lower/context.hpp"

#include <algorithm>

#include "ir/search.hpp"
#include "ir/traverse.hpp"

namespace calque::frontends::casper {

using ir::ExprId;
using ir::Op;

void Context::undo(const Mark& mark) {
  clauses.resize(mark.clauses);
  steps.resize(mark.steps);
  variables.resize(mark.variables);
  labelling.resize(mark.labelling);
}

void Context::require(ExprId condition) {
  if (!terms_.model.is(condition, true)) steps.push_back({std::nullopt, condition});
}

/// Puts the readings from `first` on back in their places. Nothing is posted between those.
Value Context::inlined(std::size_t first, Value value) {
  for (std::size_t i = steps.size(); i > first; --i) {
    if (!steps[i - 1].local) continue;
    const ir::Replacements reading{{*steps[i - 1].local, steps[i - 1].expr}};
    steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(i - 1));
    for (std::size_t later = i - 1; later < steps.size(); ++later) {
      steps[later].expr = substitute(terms_.model, steps[later].expr, reading);
    }
    value = values_.substituted(value, reading);
  }
  return value;
}

Value Context::under(const ir::Clause& clause, const std::function<Value()>& body) {
  const Mark start = mark();
  clauses.push_back(clause);
  Value value = inlined(start.steps, body());
  clauses.pop_back();
  require(terms_.wherever(clause, closedTerm(start.steps, terms_.boolean(true))));
  if (labelling.size() > start.labelling) {
    const ExprId goals = terms_.junction(
        Op::And,
        {labelling.begin() + static_cast<std::ptrdiff_t>(start.labelling), labelling.end()});
    labelling.resize(start.labelling);
    labelling.push_back(terms_.wherever(clause, goals));
  }
  return value;
}

ExprId Context::closedTerm(std::size_t first, ExprId term) {
  term = *inlined(first, {term}).as<ExprId>();
  for (; steps.size() > first; steps.pop_back()) term = terms_.require(steps.back().expr, term);
  return term;
}

Value Context::closed(std::size_t first, Value value, bool inSearch) {
  const auto* term = value.as<ExprId>();
  if (!values_.isSearch(value)) {
    if (term == nullptr || terms_.typeOf(*term) != ir::boolType) return value;
    const bool waits = std::any_of(steps.begin() + static_cast<std::ptrdiff_t>(first), steps.end(),
                                   [&](const Step& step) { return terms_.reads(step.expr); });
    if (terms_.isFixed(*term) || !(waits || terms_.reads(*term))) return {closedTerm(first, *term)};
    value = {values_.search(value)};
  }
  auto* goal = std::get_if<Goal>(&value.content);
  ExprId& tree = goal != nullptr ? goal->tree : std::get<ExprId>(value.content);
  for (; steps.size() > first; steps.pop_back()) {
    const auto [local, expr] = steps.back();
    if (!local) {
      tree = terms_.require(expr, tree);
      continue;
    }
    const std::optional<ExprId> reading = ir::firstStateRead(terms_.model, expr);
    if (goal != nullptr && !inSearch && reading) {
      throw Error(terms_.model[*reading].span,
                  ir::describeStep(terms_.model, *reading) + " has a value only within a search");
    }
    tree = terms_.build().typed(ir::Let{*local, expr, terms_.boolean(true), tree}, ir::goalType);
  }
  return value;
}

ExprId Context::captured(ExprId term, const std::string& name, const Sweep* sweep) {
  ir::Model& model = terms_.model;
  if (terms_.typeOf(term) == ir::goalType || !terms_.reads(term)) return term;
  ir::Decl local{.name = name,
                 .span = terms_.span,
                 .type = terms_.typeOf(term),
                 .stage = terms_.isFixed(term) ? ir::Stage::Data : ir::Stage::Decision};
  std::vector<ExprId> indices;
  if (sweep != nullptr) {
    const ir::Clause each = terms_.generator("i", sweep->low, sweep->high);
    term = terms_.fold(ir::Reduction::List, each,
                       substitute(model, term, {{sweep->binder, terms_.ref(*each.binder)}}));
    const ir::Clause place =
        terms_.generator("i", terms_.integer(1), terms_.count(sweep->low, sweep->high));
    local.type = terms_.typeOf(term);
    local.dimensions = {{*place.binder, place.expr}};
    indices = {
        terms_.plus(terms_.arithmetic(Op::Subtract, terms_.ref(sweep->binder), sweep->low), 1)};
  }
  steps.push_back({model.declare(std::move(local)), term});
  return terms_.cell(*steps.back().local, indices);
}

Value Context::captured(const Value& value, const std::string& name, const Sweep* sweep) {
  if (const auto* term = value.as<ExprId>()) return {captured(*term, name, sweep)};
  if (const auto* reference = value.as<Reference>()) {
    return {Reference{captured(reference->place, name, sweep)}};
  }
  if (const auto* record = value.get<Record>()) {
    Record copy = *record;
    for (auto& [key, content] : copy.fields) content = captured(content, name + "_" + key, sweep);
    return Value::of(std::move(copy));
  }
  if (value.get<List>() == nullptr) return value;
  List copy = *value.get<List>();
  if (!copy.sweep) {
    for (Value& item : *copy.items) item = captured(item, name, sweep);
    return Value::of(std::move(copy));
  }
  Sweep& own = *copy.sweep;
  own.low = captured(own.low, name + "_first", sweep);
  own.high = captured(own.high, name + "_last", sweep);
  const std::size_t before = steps.size();
  own.element = captured(own.element, name, &own);
  if (sweep != nullptr && steps.size() > before) {
    throw Error(terms_.span, "a list of lists cannot hold bounds or references; read them singly");
  }
  return Value::of(std::move(copy));
}

Value Context::settled(const Value& value, const std::string& name) {
  const auto* term = value.as<ExprId>();
  // Only there can a formula be undefined, which makes all around it so.
  if (term != nullptr && terms_.model.semantics != ir::Semantics::Relational &&
      !values_.isSearch(value) &&
      anyNode(terms_.model, *term, [](const ir::Expr& part) { return part.as(Op::Require); })) {
    require(terms_.operation(Op::IsDefined, {*term}));
  }
  return captured(value, name, nullptr);
}

}  // namespace calque::frontends::casper
