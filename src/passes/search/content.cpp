#include "passes/search/content.hpp"

#include <algorithm>
#include <memory>
#include <set>

#include "ir/evaluator.hpp"
#include "ir/search.hpp"
#include "ir/substitute.hpp"
#include "ir/traverse.hpp"
#include "passes/common/simplifier.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// Unrolling a recursion needs the value of `expr`.
class Unknown : public Error {
 public:
  Unknown(ExprId needed, Span span, std::string message)
      : Error(span, std::move(message)), expr(needed) {}
  ExprId expr;
};

class Content {
 public:
  Content(Model& model, bool mayOmit) : model_(model), evaluator_(model), mayOmit_(mayOmit) {}

  ExprId of(ExprId goal) { return of(goal, {}); }

 private:
  struct Routine;

  /// What the locals and the recursive calls around a goal stand for.
  struct Place {
    Replacements locals;
    std::map<FunctionId, Routine*> routines;
    std::size_t depth = 0;
  };

  struct Routine {
    const Operation& node;
    const Place& place;
    std::map<std::vector<ExprId>, ExprId> results;
  };

  Simplifier at(ExprId expr) const { return {model_, model_[expr].span}; }

  Evaluator::Result valueOf(ExprId expr) {
    if (model_[expr].stage == Stage::Data) model_.reliesOnData = true;
    return evaluator_.evaluate(expr);
  }

  /// `expr` with its locals replaced; in a recursion, its value if that is known.
  ExprId term(ExprId expr, const Place& place) {
    const ExprId result = substitute(model_, expr, place.locals);
    const TypeId type = model_[result].type;
    if (place.depth == 0 || !model_.isKnown(result) || (type != intType && type != boolType)) {
      return result;
    }
    const Evaluator::Result value = valueOf(result);
    return value ? at(expr).literal(*value, type) : result;
  }

  [[noreturn]] void refuse(ExprId step) const {
    throw Error(model_[step].span,
                describeStep(model_, step) +
                    " depends on the order of search, which only the Prolog targets keep");
  }

  /// Whether `expr` says the same whenever the search gets to it.
  bool isTimeless(ExprId expr) const {
    const std::optional<ExprId> step = firstOrderedStep(model_, expr);
    if (step && !mayOmit_) refuse(*step);
    return !step;
  }

  ExprId timeless(ExprId formula) const {
    return isTimeless(formula) ? formula : at(formula).boolean(true);
  }

  /// Whether some step of `goal` can fail, or do anything but label.
  bool restricts(ExprId goal) const {
    const Expr& expr = model_[goal];
    if (expr.type != goalType || expr.as(Op::Complete) != nullptr) return false;
    const auto* node = expr.as<Operation>();
    if (expr.as(Op::Post) != nullptr) return !model_.is(node->operands[0], true);
    if (expr.as(Op::Label) != nullptr) {
      return node->operands.size() > 1 &&
             !isCurrentRange(model_, node->operands[1], node->operands[0]);
    }
    bool found = expr.as(Op::Once) != nullptr || expr.as(Op::Store) != nullptr ||
                 expr.as(Reduction::Exists) != nullptr;
    forEachChild(expr.node, [&](ExprId child) { found = found || restricts(child); });
    return found;
  }

  /// Whether `goal` is `exists v in inf(x)..sup(x), x = v`.
  bool triesEachValue(const Fold& choice, ExprId set, const Place& place) {
    const Operation* posted = model_[choice.body].as(Op::Post);
    const Operation* equation = posted ? model_[posted->operands[0]].as(Op::Equal) : nullptr;
    if (equation == nullptr || choice.reduction != Reduction::Exists) return false;
    const ExprId value = at(set).ref(*choice.clauses.front().binder);
    const bool isRight = equation->operands[1] == value;
    return (isRight || equation->operands[0] == value) &&
           isCurrentRange(model_, set, term(equation->operands[isRight ? 0 : 1], place));
  }

  ExprId quantified(ExprId goal, const Fold& node, Place place) {
    const Simplifier build = at(goal);
    const DeclId binder = *node.clauses.front().binder;
    const ExprId set = term(node.clauses.front().expr, place);
    if (triesEachValue(node, set, place) || !isTimeless(set)) return build.boolean(true);
    const DeclId fresh = model_.declare(model_[binder]);
    try {
      place.locals[binder] = build.ref(fresh);
      return build.reduce(node.reduction, {Clause::generator(fresh, set)}, of(node.body, place));
    } catch (const Unknown& unknown) {
      if (!model_[unknown.expr].mentions(fresh)) throw;
      need(set, goal);
    }
    std::vector<ExprId> parts;
    const Value members = *valueOf(set);
    for (const Value& member : members.items()) {
      place.locals[binder] = build.literal(member, intType);
      parts.push_back(of(node.body, place));
    }
    return node.reduction == Reduction::Forall ? build.all(parts) : build.any(parts);
  }

  void addParameters(ExprId expr, std::set<std::string>& names) const {
    forEachNode(model_, {expr}, [&](ExprId id) {
      if (model_[id].as<Ref>() == nullptr) return;
      const Decl& decl = model_[model_[id].as<Ref>()->decl];
      if (decl.role == Role::Parameter) names.insert("'" + decl.name + "'");
      if (decl.definition) addParameters(*decl.definition, names);
    });
  }

  void need(ExprId expr, ExprId goal) const {
    if (model_.isKnown(expr)) return;
    std::set<std::string> names;
    if (!model_.hasData) addParameters(expr, names);
    throw Unknown(expr, model_[goal].span,
                  "this recursive search must be unrolled for this target, which needs " +
                      (names.empty() ? "a fixed depth"
                                     : "the data for " + join({names.begin(), names.end()}, ", ")));
  }

  ExprId recursive(ExprId goal, const Operation& node, const Place& place) {
    const auto& head = *model_[node.operands[0]].as<Call>();
    try {
      if (node.operands.size() > 2) {
        need(term(node.operands[2], place), goal);
      } else if (!isTimeless(goal)) {
        return at(goal).boolean(true);
      }
    } catch (const Unknown& unknown) {
      if (!mayOmit_ || !model_[unknown.expr].freeLocals.empty()) throw;
      return at(goal).boolean(true);
    }
    Routine routine{node, place};
    Place inner = place;
    inner.routines[head.function] = &routine;
    return call(goal, head, inner);
  }

  ExprId call(ExprId goal, const Call& node, const Place& from) {
    constexpr std::size_t callsForEachLevel = 10;
    if (from.depth > callsForEachLevel * limits().nesting) {
      if (mayOmit_) return at(goal).boolean(true);
      throw Error(model_[goal].span, "this recursion is too deep to unroll; see --max-nesting");
    }
    Routine& routine = *from.routines.at(node.function);
    Place place{routine.place.locals, from.routines, from.depth + 1};
    const Place caller{from.locals, {}, place.depth};
    std::vector<ExprId> arguments;
    for (const ExprId local : model_[routine.node.operands[0]].as<Call>()->arguments) {
      arguments.push_back(term(node.arguments[arguments.size()], caller));
      place.locals[model_[local].as<Ref>()->decl] = arguments.back();
    }
    if (!routine.results.contains(arguments)) {
      const ExprId result = of(routine.node.operands[1], place);
      routine.results[arguments] = result;
    }
    return routine.results.at(arguments);
  }

  ExprId conditional(ExprId goal, const Operation& node, const Place& place) {
    const ExprId condition = term(node.operands[0], place);
    if (model_[condition].as<Literal>() != nullptr) {
      return of(node.operands[model_.is(condition, true) ? 1 : 2], place);
    }
    const ExprId then = of(node.operands[1], place);
    const ExprId otherwise = of(node.operands[2], place);
    if (then != otherwise && !isTimeless(condition)) return at(goal).boolean(true);
    return at(goal).choice(condition, then, otherwise);
  }

  ExprId label(ExprId goal, const Operation& node, const Place& place) {
    const Simplifier build = at(goal);
    const ExprId subject = term(node.operands[0], place);
    ExprId values = term(node.operands[1], place);
    if (isCurrentRange(model_, values, subject)) return build.boolean(true);
    if (const Operation* listed = model_[values].as(Op::ArrayOf)) {
      values = build.operation(Op::SetOf, listed->operands);
    }
    return timeless(build.member(subject, values));
  }

  ExprId of(ExprId goal, const Place& place) {
    const Expr& expr = model_[goal];
    const Simplifier build = at(goal);
    if (++work_ > limits().expansion) {
      throw Error(expr.span, "this search is too large as a formula; see --max-expansion");
    }
    if (const auto* again = expr.as<Call>()) return call(goal, *again, place);
    const bool isSelfContained = expr.as(Op::Recursive) != nullptr && place.routines.empty();
    if (isSelfContained && !restricts(goal)) return build.boolean(true);
    if (const auto* each = expr.as<Fold>()) return quantified(goal, *each, place);
    if (const auto* let = expr.as<Let>()) {
      Place inner = place;
      inner.locals[let->local] = term(let->value, place);
      return of(let->body, inner);
    }
    const Operation& node = *expr.as<Operation>();
    switch (node.op) {
      case Op::And:
      case Op::Or: {
        std::vector<ExprId> parts;
        parts.reserve(node.operands.size());
        for (const ExprId operand : node.operands) parts.push_back(of(operand, place));
        return node.op == Op::And ? build.all(parts) : build.any(parts);
      }
      case Op::If: return conditional(goal, node, place);
      case Op::Post: return timeless(term(node.operands[0], place));
      case Op::Label:
        return node.operands.size() > 1 ? label(goal, node, place) : build.boolean(true);
      case Op::Recursive: return recursive(goal, node, place);
      case Op::Annotated: return of(node.operands[0], place);
      case Op::Complete: return build.boolean(true);
      default: break;
    }
    if (mayOmit_) return node.op == Op::Once ? of(node.operands[0], place) : build.boolean(true);
    refuse(goal);
  }

  Model& model_;
  Evaluator evaluator_;
  bool mayOmit_;
  std::size_t work_ = 0;
};

}  // namespace

ExprId logicalContentOf(Model& model, ExprId goal) { return Content(model, false).of(goal); }

ExprId consequenceOf(Model& model, ExprId goal) {
  try {
    return Content(model, true).of(goal);
  } catch (const Error&) {
    return Builder(model, {}).boolean(true);
  }
}

}  // namespace calque::passes
