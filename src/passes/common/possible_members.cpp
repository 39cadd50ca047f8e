#include "passes/common/possible_members.hpp"

#include <algorithm>
#include <stdexcept>

#include "ir/builder.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/set_shape.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class PossibleMembers {
 public:
  PossibleMembers(Model& model, Prover& prover, Span span)
      : model_(model), prover_(prover), build_(model, span) {}

  ExprId of(ExprId set) {
    const Expr& expr = model_[set];
    if (expr.isFixed()) return set;
    if (const Operation* range = expr.as(Op::Range))
      return between(range->operands[0], range->operands[1], {}, set);
    if (const Operation* either = expr.as(Op::Union)) {
      const ExprId first = of(either->operands[0]);
      const ExprId second = of(either->operands[1]);
      return first == second ? first : build_.operation(Op::Union, {first, second});
    }
    if (const Operation* product = expr.as(Op::Product)) {
      std::vector<ExprId> factors;
      factors.reserve(product->operands.size());
      for (const ExprId factor : product->operands) factors.push_back(of(factor));
      return productOf(model_, factors);
    }
    if (expr.as(Op::SetOf) != nullptr || expr.as(Reduction::Collect) != nullptr)
      return byColumns(set);
    if (const Operation* image = expr.as(Op::Image)) {
      const std::vector<ExprId> all = prover_.extents().finiteColumns(of(image->operands[0]));
      return productOf(model_,
                       {all.end() - static_cast<std::ptrdiff_t>(widthOf(model_, set)), all.end()});
    }
    const std::optional<ExprId> declared = prover_.extents().superset(set);
    if (!declared) throw std::logic_error("a variable set of unknown kind");
    return isInfinite(model_, *declared) ? ofOpenFunction(set) : *declared;
  }

 private:
  /// `whole` is the set that the bounds pass measures if there are no symbolic bounds.
  ExprId between(ExprId least, ExprId greatest, const Clauses& hidden, ExprId whole) {
    const std::optional<ExprId> low = prover_.fixedBound(least, End::Low, hidden);
    const std::optional<ExprId> high = prover_.fixedBound(greatest, End::High, hidden);
    return low && high ? build_.operation(Op::Range, {*low, *high})
                       : build_.operation(Op::Hull, {whole});
  }

  /// The declared results of a function, which count even where the term is only a stand-in.
  std::optional<ExprId> declaredValues(ExprId term) {
    const Expr& expr = model_[term];
    if (const Operation* present = expr.as(Op::ValueOrAny))
      return declaredValues(present->operands[0]);
    if (const Operation* application = expr.as(Op::Apply))
      return appliedFunction(model_, *application).right;
    if (const auto* field = expr.as<Field>()) {
      const std::optional<ExprId> tuples = declaredValues(field->tuple);
      return tuples ? std::optional(prover_.extents().columns(*tuples)[field->index])
                    : std::nullopt;
    }
    return prover_.extents().ofTerm(term);
  }

  ExprId valuesOf(ExprId term, const Clauses& clauses) {
    const auto collected = [&](const Clauses& over) {
      return over.empty() ? build_.operation(Op::SetOf, {term})
                          : build_.fold(Reduction::Collect, over, term);
    };
    prover_.extents().bind(clauses);
    const std::optional<ExprId> declared = declaredValues(term);
    const bool isDeclared =
        declared && !isInfinite(model_, *declared) && !dependsOn(model_, *declared, clauses);
    const bool isFixed = model_[term].isFixed();
    if (isDeclared && !(isFixed && clauses.empty())) return *declared;
    if (isFixed) return collected(fixedClauses(model_, clauses));
    const TypeId type = model_[term].type;
    if (type != intType) return build_.ref(model_.enumerations[model_.types.enumOf(type)].all);
    return between(term, term, clauses, collected(clauses));
  }

  ExprId valuesOfAny(const std::vector<ExprId>& terms) {
    std::vector<ExprId> sets;
    for (const ExprId term : terms) {
      const ExprId values = valuesOf(term, {});
      if (std::find(sets.begin(), sets.end(), values) == sets.end()) sets.push_back(values);
    }
    ExprId all = sets.front();
    for (std::size_t i = 1; i < sets.size(); ++i) all = build_.operation(Op::Union, {all, sets[i]});
    return all;
  }

  ExprId byColumns(ExprId set) {
    std::vector<ExprId> columns;
    for (std::size_t column = 0; column < widthOf(model_, set); ++column) {
      const Expr& values = model_[projection(model_, set, column)];
      const Fold* collected = values.as(Reduction::Collect);
      columns.push_back(collected != nullptr ? valuesOf(collected->body, collected->clauses)
                                             : valuesOfAny(values.as(Op::SetOf)->operands));
    }
    return productOf(model_, columns);
  }

  /// A function into an infinite set, whose results only the constraints bound.
  ExprId ofOpenFunction(ExprId function) {
    const ExprId left = std::get<RelationOf>(model_[model_[function].as<Ref>()->decl].domain).left;
    const DeclId argument = build_.local("x", model_.types.element(model_[left].type));
    ExprId result = build_.operation(Op::Apply, {function, build_.ref(argument)});
    if (model_.types.is(model_[result].type, TypeKind::Option))
      result = build_.operation(Op::ValueOrAny, {result});
    const ExprId results =
        build_.fold(Reduction::Collect, {Clause::generator(argument, left)}, result);
    return productOf(model_, {left, byColumns(results)});
  }

  Model& model_;
  Prover& prover_;
  Builder build_;
};

}  // namespace

ExprId possibleMembers(Model& model, Prover& prover, ExprId set) {
  return PossibleMembers(model, prover, model[set].span).of(set);
}

}  // namespace calque::passes
