// The arrays that a `Context` declares: a variable or a table has a cell for each binding of the
// quantifiers around it.
#include <algorithm>
#include <ranges>
#include <set>

#include "frontends/casper/lower/context.hpp"

namespace calque::frontends::casper {

using ir::Clause;
using ir::Clauses;
using ir::DeclId;
using ir::ExprId;
using ir::Op;

/// The least or greatest value of the `end` of a range under all bindings of `before`.
ExprId Context::outermost(ExprId end, bool isHigh, Clauses before, const std::string& name) {
  const ir::Model& model = terms_.model;
  const bool isPartial = hasPartialOperator(model, end);
  if (model[end].freeLocals.empty() && !isPartial) return end;
  if (const std::optional<ExprId> declared = terms_.declaredEnd(end, isHigh)) return *declared;
  if (before.empty() || !before.front().binder) {
    before.insert(before.begin(), terms_.generator("once", terms_.integer(1), terms_.integer(1)));
  }
  if (isPartial) before.push_back(Clause::filter(terms_.operation(Op::IsDefined, {end})));
  const ir::Builder build = terms_.build();
  const ExprId extreme = terms_.choice(
      build.fold(ir::Reduction::Exists, before, terms_.boolean(true)),
      build.fold(isHigh ? ir::Reduction::Maximum : ir::Reduction::Minimum, before, end),
      terms_.integer(isHigh ? -1 : 0));
  return data_.define(name + (isHigh ? "_last" : "_first"), extreme, true);
}

Context::Box Context::boxOf(const Clauses& loops, const std::string& name) {
  Box box;
  Clauses before;
  std::vector<ExprId> conditions;
  ir::Replacements renamed;
  for (const Clause& clause : loops) {
    if (clause.binder) {
      const std::vector<ExprId>& ends = terms_.model[clause.expr].as(Op::Range)->operands;
      const Clause own = terms_.generator(terms_.model[*clause.binder].name,
                                          outermost(ends[0], false, before, name),
                                          outermost(ends[1], true, before, name));
      box.dimensions.push_back({*own.binder, own.expr});
      box.indices.push_back(terms_.ref(*clause.binder));
      renamed[*clause.binder] = terms_.ref(*own.binder);
      if (own.expr != clause.expr) {
        conditions.push_back(terms_.operation(Op::Member, {box.indices.back(), clause.expr}));
      }
    } else {
      conditions.push_back(clause.expr);
    }
    before.push_back(clause);
  }
  for (const ExprId each : std::views::reverse(conditions)) {
    const ExprId condition = substitute(terms_.model, each, renamed);
    box.where = box.where ? terms_.choice(condition, *box.where, terms_.boolean(false)) : condition;
  }
  return box;
}

bool Context::followsFromData(const Clauses& loops) {
  std::set<DeclId> bound;
  for (const Clause& clause : loops) {
    const std::vector<DeclId>& locals = terms_.model[clause.expr].freeLocals;
    if (terms_.reads(clause.expr) ||
        !std::includes(bound.begin(), bound.end(), locals.begin(), locals.end())) {
      return false;
    }
    if (clause.binder) bound.insert(*clause.binder);
  }
  return true;
}

ExprId Context::newVariable(const std::string& name, ir::TypeId type) {
  if (!followsFromData(clauses)) {
    throw NotParametric(terms_.span, "whether this variable exists would depend on the search");
  }
  const Box box = boxOf(clauses, name);
  ir::Model& model = terms_.model;
  ir::Decl decl{.name = name,
                .span = terms_.span,
                .role = ir::Role::Variable,
                .type = model.types.arrayOrCell(box.indices.size(), type),
                .dimensions = box.dimensions,
                .where = box.where};
  if (type == ir::intType) decl.domain = ir::ElementOf{terms_.allIntegers()};
  variables.push_back({model.declare(std::move(decl)), clauses});
  const ExprId cell = terms_.cell(variables.back().decl, box.indices);
  labelling.push_back(terms_.operation(Op::Label, {terms_.number(cell)}));
  return cell;
}

ExprId Context::addTable(const std::string& name, const Clauses& loops, ExprId cell) {
  ir::Model& model = terms_.model;
  ir::Stage stage = model[cell].stage;
  for (const Clause& clause : loops) stage = std::max(stage, model[clause.expr].stage);
  const Box box = boxOf(loops, name);
  ir::Decl decl{.name = name,
                .span = terms_.span,
                .role = stage == ir::Stage::Constant ? ir::Role::Constant : ir::Role::Parameter,
                .dimensions = box.dimensions,
                .introduced = true};
  if (stage == ir::Stage::Constant || model.hasData) {
    ir::Evaluator& evaluator = terms_.evaluator;
    const ir::TypeId type = terms_.typeOf(cell);
    const ir::Value filler = type == ir::boolType ? ir::Value::boolean(false)
                                                  : ir::Value::integer(type == ir::intType ? 0 : 1);
    ir::ArrayValue table{*evaluator.indexSetsOf(decl)};
    std::size_t size = 1;
    for (const ir::Value& set : table.indexSets) size *= set.items().size();
    table.cells.assign(size, filler);
    evaluator.forEachBinding(loops, [&](bool) {
      std::vector<ir::Value> indices;
      indices.reserve(box.indices.size());
      for (const ExprId index : box.indices) indices.push_back(*evaluator.evaluate(index));
      table.cells[table.offset(indices).value_or(0)] = evaluator.evaluate(cell).value_or(filler);
    });
    decl.value = box.indices.empty() ? table.cells.front() : ir::Value::array(std::move(table));
    if (box.indices.empty() && stage == ir::Stage::Constant) {
      return terms_.build().literal(*decl.value, type);
    }
  }
  const std::string description = name + " is worked out when the data is translated.";
  return terms_.cell(data_.add(std::move(decl), terms_.typeOf(cell), description), box.indices);
}

std::optional<ExprId> Context::tabulated(ExprId call) {
  const ir::Model& model = terms_.model;
  std::set<DeclId> needed(model[call].freeLocals.begin(), model[call].freeLocals.end());
  for (const Clause& clause : std::views::reverse(clauses)) {
    const std::vector<DeclId>& locals = model[clause.expr].freeLocals;
    if (clause.binder && needed.contains(*clause.binder)) {
      needed.insert(locals.begin(), locals.end());
    }
  }
  Clauses loops;
  for (const Clause& clause : clauses) {
    loops.push_back(clause);
    if (clause.binder ? !needed.contains(*clause.binder) : !followsFromData(loops))
      loops.pop_back();
  }
  Clauses whole = loops;
  whole.push_back(Clause::filter(call));
  if (!followsFromData(whole)) return std::nullopt;
  const ir::Function& function = model.functions[model[call].as<ir::Call>()->function];
  if (!function.isTotal) {
    require(
        addTable(function.name + "_is_defined", loops, terms_.operation(Op::IsDefined, {call})));
  }
  return addTable(function.name, loops, call);
}

std::optional<DeclId> Context::coveredBy(ExprId term, const Clauses& loops) const {
  const ir::Operation* lookup = terms_.model[term].as(Op::Index);
  const auto* ref = terms_.model[lookup != nullptr ? lookup->operands[0] : term].as<ir::Ref>();
  if (ref == nullptr) return std::nullopt;
  const auto variable =
      std::partition_point(variables.begin(), variables.end(),
                           [&](const Variable& each) { return each.decl < ref->decl; });
  if (variable == variables.end() || variable->decl != ref->decl) return std::nullopt;
  const auto indices =
      lookup != nullptr ? std::span(lookup->operands).subspan(1) : std::span<const ExprId>();
  return covers(*variable, indices, loops) ? std::optional(ref->decl) : std::nullopt;
}

bool Context::covers(const Variable& variable, std::span<const ExprId> indices,
                     const Clauses& loops) const {
  ir::Model& model = terms_.model;
  if (variable.clauses.size() != indices.size() || loops.size() != indices.size()) return false;
  ir::Replacements renamed;
  std::set<DeclId> used;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const auto [base, offset] = terms_.shifted(indices[i], false);
    const auto* name = base ? model[*base].as<ir::Ref>() : nullptr;
    const auto loop = std::find_if(loops.begin(), loops.end(), [&](const Clause& clause) {
      return name != nullptr && clause.binder == name->decl;
    });
    if (loop == loops.end() || !used.insert(name->decl).second) return false;
    const ExprId own = substitute(model, variable.clauses[i].expr, renamed);
    for (const std::size_t end : {0, 1}) {
      Terms::Shifted reached = terms_.shifted(model[loop->expr].as(Op::Range)->operands[end], true);
      reached.offset = checkedAdd(reached.offset, offset).value_or(INT64_MIN);
      if (reached != terms_.shifted(model[own].as(Op::Range)->operands[end], true)) return false;
    }
    renamed[*variable.clauses[i].binder] = indices[i];
  }
  return true;
}

}  // namespace calque::frontends::casper
