#include "passes/widths/auxiliary.hpp"

#include <algorithm>

#include "passes/common/cells.hpp"
#include "passes/common/items.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/common/simplifier.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// A fixed formula over the binders of `term`: whether some binding of `context` agrees with them.
ExprId isReached(Model& model, const Context& context, const Expr& term) {
  const Simplifier build(model, term.span);
  Clauses others;
  Replacements fresh;
  for (const Clause& clause : context) {
    const ExprId expr = substitute(model, clause.expr, fresh);
    if (!clause.binder) {
      others.push_back(Clause::filter(expr));
    } else if (!term.mentions(*clause.binder)) {
      others.push_back(Clause::generator(model.declare(model[*clause.binder]), expr));
      fresh[*clause.binder] = build.ref(*others.back().binder);
    } else {
      others.push_back(Clause::filter(build.member(build.ref(*clause.binder), expr)));
    }
  }
  return build.reduce(Reduction::Exists, std::move(others), build.boolean(true));
}

}  // namespace

Auxiliary declareAuxiliary(Model& model, Measures& measures, const std::string& name, ExprId term,
                           Interval values, const Context& context) {
  const Span span = model[term].span;
  const Simplifier build(model, span);
  Decl decl{.name = name,
            .span = span,
            .role = Role::Variable,
            .domain = ElementOf{build.range(build.integer(values.low), build.integer(values.high))},
            .introduced = true};
  Replacements own;
  Context guards;
  std::vector<ExprId> indices;
  for (auto clause = context.begin(); clause != context.end(); ++clause) {
    if (!clause->binder || !model[term].mentions(*clause->binder)) {
      guards.push_back(*clause);
      continue;
    }
    ExprId set = clause->expr;
    indices.push_back(build.ref(*clause->binder));
    if (!guards.empty() || !model[set].freeLocals.empty()) {
      guards.push_back(*clause);
      if (model[set].as<Ref>() == nullptr || !model[set].freeLocals.empty())
        set = build.reduce(Reduction::Collect, {context.begin(), clause + 1}, indices.back());
    }
    decl.dimensions.push_back({model.declare(model[*clause->binder]), set});
    own[*clause->binder] = build.ref(decl.dimensions.back().binder);
  }
  Context cells = cellClauses(decl);
  measures.bind(cells);
  const DeclId id = appendArray(model, std::move(decl), intType);
  const ExprId cell = build.cell(id, indices);
  if (guards.empty()) return {id, cell, own, cells};

  const ExprId reached = substitute(model, isReached(model, guards, model[term]), own);
  cells.push_back(Clause::filter(build.negation(reached)));
  const ExprId pinned =
      build.reduce(Reduction::Forall, cells,
                   build.apply(Op::Equal, {build.ownCell(id), build.integer(values.low)}));
  appendConstraint(model, pinned);
  cells.back().expr = reached;
  return {id, cell, own, cells};
}

ExprId withoutStandIns(Model& model, Measures& measures, ExprId term) {
  return Rewriter(model, [&](ExprId id, Rewriter& self) -> std::optional<ExprId> {
    const Expr& expr = model[id];
    if (expr.type == boolType) return id;
    const Simplifier build(model, expr.span);
    const auto either = [&](ExprId condition, ExprId value, ExprId otherwise) {
      const auto where = [&](ExprId truth, ExprId number) {
        return build.apply(Op::Multiply,
                           {build.apply(Op::BoolToInt, {truth}), build.ordinal(number)});
      };
      const ExprId chosen = build.apply(
          Op::Add, {where(condition, value), where(build.negation(condition), otherwise)});
      return expr.type == intType ? chosen : build.cast(chosen, expr.type);
    };
    if (const Operation* clamp = expr.as(Op::Clamp)) {
      const ExprId value = self(clamp->operands[0]);
      const Clauses members{Clause::generator(build.local("e", expr.type), clamp->operands[1])};
      measures.bind(members);
      return either(build.member(value, clamp->operands[1]), value,
                    build.reduce(Reduction::Minimum, members, build.ref(*members[0].binder)));
    }
    if (const Operation* divisor = expr.as(Op::NonZero)) {
      const ExprId value = self(divisor->operands[0]);
      return either(build.apply(Op::NotEqual, {value, build.integer(0)}), value, build.integer(1));
    }
    if (const Operation* content = expr.as(Op::ValueOrAny)) {
      const Interval values = measures.boundsOf(id);
      return either(build.operation(Op::Occurs, content->operands), id,
                    build.integer(values.empty() ? 0 : values.low));
    }
    // Only a name that a pass gave to a term may lack a value.
    const std::optional<DeclId> decl = declarationAt(model, id);
    if (!decl || expr.type != intType || !model[*decl].introduced || !model[*decl].definition)
      return std::nullopt;
    const ExprId definition = self(*model[*decl].definition);
    if (definition == *model[*decl].definition) return std::nullopt;
    std::vector<ExprId> indices = indicesOf(model, id);
    for (ExprId& index : indices) index = self(index);
    return atIndices(model, definition, *decl, indices);
  })(term);
}

}  // namespace calque::passes
