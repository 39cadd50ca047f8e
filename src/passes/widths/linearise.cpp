// A costly operand becomes a guessed variable that linear constraints tie to its value.
#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "ir/reads.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/items.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/widths/auxiliary.hpp"
#include "passes/widths/steps.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// A factor with no more values than this is multiplied out value by value.
constexpr Int fewValues = 16;
/// An operand with no more values than this keeps an atom for each.
constexpr Int severalValues = 400;
/// A factor with more values than this is multiplied digit by digit.
constexpr Int manyValues = 100;
constexpr Int mostPairs = 20'000;

class Linearisation {
 public:
  Linearisation(Model& model, Measures& measures) : model_(model), measures_(measures) {}

  void run() {
    const std::set<DeclId> needed = neededVariables(model_);
    for (Item& item : std::exchange(model_.items, {})) {
      const std::size_t first = model_.items.size();
      if (auto* constraint = std::get_if<Constraint>(&item.content)) {
        model_.items.push_back({Constraint{lower(constraint->condition, {})}});
      } else if (const DeclId id = std::get<Declaration>(item.content).decl; needed.contains(id)) {
        declare(id);
      } else {
        model_.items.push_back({item.content});
      }
      Item& head = groupFrom(model_, first);
      item.content = head.content;
      head = std::move(item);
    }
    for (Objective& objective : model_.objectives) objective.cost = lower(objective.cost, {});
  }

 private:
  using Condition = std::function<ExprId(ExprId result)>;
  enum class Form : std::uint8_t { Any, Whole, Digits };

  Simplifier at(ExprId expr) const { return {model_, model_[expr].span}; }

  /// A costly definition becomes a constraint on a free variable.
  void declare(DeclId id) {
    Decl& decl = model_[id];
    if (!decl.definition || decl.recursive) return model_.items.push_back({Declaration{id}});
    const Interval values = measures_.boundsOf(id);
    const ExprId value = lower(*decl.definition, cellClauses(decl));
    model_.items.push_back({Declaration{id}});
    decl.definition = value;
    if (model_[value].type != intType || !measures_.isCostly(value) || !values.finite()) return;
    const Simplifier build = at(value);
    const ExprId total = withoutStandIns(model_, measures_, value);
    decl.definition.reset();
    decl.domain = ElementOf{build.range(build.integer(values.low), build.integer(values.high))};
    impose(cellClauses(decl), build.apply(Op::Equal, {build.ownCell(id), total}));
  }

  void impose(const Context& context, ExprId condition) {
    const ExprId lowered = lower(condition, context);
    model_.items.push_back({Constraint{at(condition).reduce(Reduction::Forall, context, lowered)}});
  }

  /// A new variable in place of `term`, whose value `condition` determines.
  ExprId guessed(const std::string& name, ExprId term, const Context& context, Form form,
                 const Condition& condition) {
    const Interval values = measures_.boundsOf(term);
    if (!values.finite() || values.empty()) return term;
    const auto [known, isNew] = guessed_.try_emplace({term, form, context});
    if (!isNew) return known->second;
    const Auxiliary result = declareAuxiliary(model_, measures_, name, term, values, context);
    if (form == Form::Whole) measures_.keepWhole(result.decl);
    if (form == Form::Digits) measures_.useDigits(result.decl);
    impose(result.reached, substitute(model_, condition(result.cell), result.own));
    return known->second = result.cell;
  }

  ExprId total(ExprId term) { return withoutStandIns(model_, measures_, term); }

  ExprId named(ExprId term, const Context& context, Form form) {
    const Simplifier build = at(term);
    const ExprId number = guessed("value", build.ordinal(term), context, form, [&](ExprId result) {
      return build.apply(Op::Equal, {result, total(build.ordinal(term))});
    });
    return model_[term].type == intType ? number : build.cast(number, model_[term].type);
  }

  /// `term` with an atom for each value, if it has few.
  ExprId narrowed(ExprId term, const Context& context) {
    const bool gains = measures_.isCostly(term) && measures_.boundsOf(term).size() <= severalValues;
    return gains ? named(term, context, Form::Whole) : term;
  }

  ExprId inDigits(ExprId term, const Context& context) {
    const std::optional<DeclId> decl = declarationAt(model_, term);
    return decl && measures_.needsDigits(*decl) ? term : named(term, context, Form::Digits);
  }

  ExprId product(ExprId a, ExprId b, const Context& context) {
    const Simplifier build = at(a);
    if (measures_.valuesOf(a) > measures_.valuesOf(b)) std::swap(a, b);
    const Interval factors = measures_.boundsOf(a);
    if (factors.size() > fewValues) {
      if (measures_.valuesOf(b) > fewValues) b = inDigits(b, context);
      return build.operation(Op::Multiply, {inDigits(a, context), b});
    }
    if (declarationAt(model_, b) && measures_.valuesOf(b) > manyValues) b = inDigits(b, context);
    const DeclId factor = build.local("v", intType);
    const Clauses each{Clause::generator(factor, build.range(build.integer(factors.low),
                                                             build.integer(factors.high))),
                       Clause::filter(build.apply(Op::Equal, {a, build.ref(factor)}))};
    measures_.bind(each);
    return build.fold(Reduction::Sum, each, build.apply(Op::Multiply, {build.ref(factor), b}));
  }

  /// `Min`, `Max` or `Abs`.
  ExprId extreme(ExprId term, const Context& context) {
    const Simplifier build = at(term);
    const Operation& node = *model_[term].as<Operation>();
    const Op bounds = node.op == Op::Min ? Op::LessEqual : Op::GreaterEqual;
    const char* name = node.op == Op::Abs ? "distance" : node.op == Op::Min ? "smaller" : "larger";
    return guessed(name, term, context, Form::Any, [&](ExprId result) {
      const ExprId a = total(node.operands[0]);
      const ExprId b = node.op == Op::Abs ? build.apply(Op::Negate, {a}) : total(node.operands[1]);
      return build.all({build.apply(bounds, {result, a}), build.apply(bounds, {result, b}),
                        build.any({build.apply(mirrored(bounds), {result, a}),
                                   build.apply(mirrored(bounds), {result, b})})});
    });
  }

  ExprId division(ExprId term, const Context& context) {
    const Simplifier build = at(term);
    const Operation& node = *model_[term].as<Operation>();
    const bool truncates = node.op == Op::TruncDivide || node.op == Op::TruncRemainder;
    const ExprId dividend = total(node.operands[0]);
    const ExprId divisor = total(node.operands[1]);
    const auto remainderOf = [&](ExprId quotient) {
      return build.apply(Op::Subtract, {dividend, build.apply(Op::Multiply, {quotient, divisor})});
    };
    const ExprId exact =
        build.operation(truncates ? Op::TruncDivide : Op::FloorDivide, node.operands);
    const ExprId quotient = guessed("quotient", exact, context, Form::Any, [&](ExprId result) {
      const ExprId rest = remainderOf(result);
      const ExprId zero = build.integer(0);
      const auto isBelow = [&](ExprId limit) {
        return build.all({build.apply(Op::Less, {rest, limit}),
                          build.apply(Op::Greater, {rest, build.apply(Op::Negate, {limit})})});
      };
      const ExprId isPositive = build.apply(Op::GreaterEqual, {rest, zero});
      const ExprId sign = node.operands[truncates ? 0 : 1];
      if (measures_.boundsOf(sign).low >= 0 && measures_.boundsOf(node.operands[1]).low >= 0)
        return build.all({isPositive, build.apply(Op::Less, {rest, divisor})});
      return build.all(
          {build.any({isBelow(divisor), isBelow(build.apply(Op::Negate, {divisor}))}),
           build.any({build.apply(Op::Equal, {rest, zero}),
                      build.apply(Op::Iff,
                                  {isPositive, build.apply(Op::Greater, {total(sign), zero})})})});
    });
    if (quotient == exact) return term;
    return exact == term ? quotient : lower(remainderOf(quotient), context);
  }

  ExprId root(ExprId term, const Context& context) {
    const Simplifier build = at(term);
    return guessed("root", term, context, Form::Any, [&](ExprId result) {
      const ExprId square = total(model_[term].as<Operation>()->operands[0]);
      const ExprId below = build.apply(Op::Multiply, {result, result});
      const ExprId above =
          build.apply(Op::Add, {below, build.apply(Op::Multiply, {build.integer(2), result})});
      return build.all({build.any({build.apply(Op::Equal, {result, build.integer(0)}),
                                   build.apply(Op::LessEqual, {below, square})}),
                        build.apply(Op::LessEqual, {square, above})});
    });
  }

  /// An index needs an atom for each of its values, but only for those in `set`.
  ExprId index(ExprId term, ExprId set, const Context& context) {
    if (!measures_.isCostly(term)) return term;
    const bool isClamped = model_[term].as(Op::Clamp) != nullptr;
    return named(isClamped ? term : at(term).operation(Op::Clamp, {term, set}), context,
                 Form::Whole);
  }

  ExprId cell(ExprId term, const Context& context) {
    const Simplifier build = at(term);
    std::vector<ExprId> operands = model_[term].as(Op::Index)->operands;
    const Operation* listed = model_[operands[0]].as(Op::ArrayOf);
    for (std::size_t i = 1; i < operands.size(); ++i) {
      const ExprId set =
          listed != nullptr
              ? build.range(build.integer(1), build.integer(std::ssize(listed->operands)))
              : model_[*declarationAt(model_, term)].dimensions[i - 1].set;
      operands[i] = index(operands[i], set, context);
    }
    if (listed == nullptr || !measures_.isCostly(operands[0]))
      return build.operation(Op::Index, operands);
    ExprId sum = build.integer(0);
    Int position = 0;
    for (const ExprId element : listed->operands) {
      const ExprId isChosen = build.apply(Op::Equal, {operands[1], build.integer(++position)});
      sum = build.apply(
          Op::Add, {sum, model_[isChosen].isFixed()
                             ? build.choice(isChosen, element, build.integer(0))
                             : build.apply(Op::Multiply,
                                           {build.apply(Op::BoolToInt, {isChosen}), element})});
    }
    return sum;
  }

  ExprId allDifferent(const Fold& fold, const Context& context) {
    const Simplifier build = at(fold.body);
    const ExprId body = narrowed(fold.body, joined(context, fold.clauses));
    if (!measures_.isCostly(body)) return build.fold(Reduction::AllDifferent, fold.clauses, body);
    Replacements second;
    Clauses both = joined(fold.clauses, withFreshBinders(model_, fold.clauses, second));
    // Each pair once: the first binding is the earlier one.
    std::vector<ExprId> ways;
    std::vector<ExprId> same;
    for (const Clause& clause : fold.clauses) {
      if (!clause.binder) continue;
      const std::vector pair{build.ref(*clause.binder), second.at(*clause.binder)};
      ways.push_back(build.all(joined(same, {build.apply(Op::Less, pair)})));
      same.push_back(build.apply(Op::Equal, pair));
    }
    both.push_back(Clause::filter(build.any(ways)));
    measures_.bind(both);
    return build.fold(Reduction::Forall, both,
                      build.apply(Op::NotEqual, {body, substitute(model_, body, second)}));
  }

  /// Whether the pairs of values of two factors, though few enough for one rule, are too many for
  /// all.
  bool isRepeatedOften(const Operation& factors, const Context& context) {
    const Int a = measures_.valuesOf(factors.operands[0]);
    const Int b = measures_.valuesOf(factors.operands[1]);
    const Int bindings = measures_.bindingsOf(context).value_or(1);
    return std::max(a, b) > manyValues &&
           a > mostPairs / std::max<Int>(b, 1) / std::max<Int>(bindings, 1);
  }

  ExprId nonLinear(ExprId term, const Context& context) {
    Operation node = *model_[term].as<Operation>();
    if (node.op == Op::Multiply && isRepeatedOften(node, context))
      return product(node.operands[0], node.operands[1], context);
    const auto isCostly = [&](ExprId operand) { return measures_.isCostly(operand); };
    const auto staysCostly = [&](ExprId operand) {
      return isCostly(operand) && measures_.boundsOf(operand).size() > severalValues;
    };
    if (std::none_of(node.operands.begin(), node.operands.end(), staysCostly) &&
        (node.operands.size() == 1 ||
         !measures_.isCostlyPair(node.operands[0], node.operands[1]))) {
      for (ExprId& operand : node.operands) operand = narrowed(operand, context);
      return at(term).typed(std::move(node), model_[term].type);
    }
    if (!measures_.boundsOf(term).finite()) return term;
    if (node.op == Op::Multiply) return product(node.operands[0], node.operands[1], context);
    if (node.op == Op::FloorRoot) return root(term, context);
    return isDivision(node.op) ? division(term, context) : extreme(term, context);
  }

  bool isLinearProduct(const Operation& node) const {
    return std::any_of(node.operands.begin(), node.operands.end(), [&](ExprId factor) {
      return model_[factor].isFixed() || model_[factor].as(Op::BoolToInt) != nullptr;
    });
  }

  ExprId lower(ExprId id, const Context& context) {
    if (model_[id].isFixed()) return id;
    Node node = model_[id].node;
    if (const auto* fold = std::get_if<Fold>(&node)) measures_.bind(fold->clauses);
    forEachChildIn(model_, node, context,
                   [&](ExprId& child, const Context& inner) { child = lower(child, inner); });
    id = at(id).typed(std::move(node), model_[id].type);
    if (const Fold* distinct = model_[id].as(Reduction::AllDifferent))
      return allDifferent(*distinct, context);
    const auto* operation = model_[id].as<Operation>();
    if (operation == nullptr) return id;
    const Op op = operation->op;
    if (op == Op::Index) return cell(id, context);
    if (op == Op::NonZero && measures_.isCostly(id)) return total(id);
    const bool isNonLinear = op == Op::Abs || op == Op::Min || op == Op::Max || isDivision(op) ||
                             op == Op::FloorRoot ||
                             (op == Op::Multiply && !isLinearProduct(*operation));
    return isNonLinear ? nonLinear(id, context) : id;
  }

  Model& model_;
  Measures& measures_;
  std::map<std::tuple<ExprId, Form, Context>, ExprId> guessed_;
};

}  // namespace

void lineariseCostlyTerms(Model& model, Measures& measures) {
  Linearisation(model, measures).run();
}

}  // namespace calque::passes
