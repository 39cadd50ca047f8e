#include "passes/safety/graphs.hpp"

#include "ir/builder.hpp"
#include "ir/substitute.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/common/set_shape.hpp"

namespace calque::passes {

using namespace ir;

namespace {

const RelationOf* openFunction(const Model& model, const Clause& clause) {
  const auto* ref = clause.binder ? model[clause.expr].as<Ref>() : nullptr;
  if (ref == nullptr || !model[ref->decl].isFree()) return nullptr;
  const auto* function = std::get_if<RelationOf>(&model[ref->decl].domain);
  const bool isOpen = function != nullptr && function->mapping != Mapping::Relation &&
                      isInfinite(model, function->right);
  return isOpen ? function : nullptr;
}

ExprId byArguments(Model& model, ExprId expr) {
  const Fold& fold = *model[expr].as<Fold>();
  const Builder build(model, model[expr].span);
  Clauses clauses;
  Replacements pairs;
  for (const Clause& clause : fold.clauses) {
    const ExprId own = substitute(model, clause.expr, pairs);
    if (const RelationOf* function = openFunction(model, clause)) {
      const std::string& names = model[*clause.binder].name;
      const bool isOne = widthOf(model, function->left) == 1;
      const DeclId argument = build.local(isOne ? names.substr(0, names.find(',')) : names,
                                          model.types.element(model[function->left].type));
      clauses.push_back(Clause::generator(argument, function->left));
      ExprId result = build.operation(Op::Apply, {own, build.ref(argument)});
      if (function->mapping == Mapping::PartialFunction) {
        clauses.push_back(Clause::filter(build.operation(Op::Occurs, {result})));
        result = build.operation(Op::ValueOrAny, {result});
      }
      pairs[*clause.binder] = build.operation(Op::TupleOf, {build.ref(argument), result});
    } else if (clause.binder && own != clause.expr) {
      clauses.push_back(Clause::generator(model.declare(model[*clause.binder]), own));
      pairs[*clause.binder] = build.ref(*clauses.back().binder);
    } else {
      clauses.push_back({clause.binder, own});
    }
  }
  if (pairs.empty()) return expr;
  // A component that is an argument must stay fixed, although the pair is not.
  Rewriter components(model, [&](ExprId id, Rewriter& self) -> std::optional<ExprId> {
    const auto* field = model[id].as<Field>();
    const Operation* pair = field != nullptr ? model[field->tuple].as(Op::TupleOf) : nullptr;
    if (pair == nullptr || pair->operands.size() != model[model[field->tuple].type].parts.size())
      return std::nullopt;
    return self(pair->operands[field->index]);
  });
  return components(
      build.fold(fold.reduction, std::move(clauses), substitute(model, fold.body, pairs)));
}

}  // namespace

void listFunctionsByArgument(Model& model) {
  Rewriter(model, [&](ExprId id, Rewriter& self) -> std::optional<ExprId> {
    const auto* fold = model[id].as<Fold>();
    const bool applies = fold != nullptr && fold->reduction != Reduction::Collect;
    return applies ? std::optional(byArguments(model, self.rebuilt(id))) : std::nullopt;
  }).run();
}

}  // namespace calque::passes
