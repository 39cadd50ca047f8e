// Gives a definition to a local variable that a constraint of its let defines by cases. Unlike a
// free variable, it may then stand under a negation.
#include <algorithm>
#include <cmath>
#include <map>
#include <ranges>
#include <set>
#include <utility>

#include "ir/types/values.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/types/maker.hpp"
#include "passes/types/negated_lets.hpp"

namespace calque::passes {
namespace {

using namespace ir;

/// What a formula says of one variable: where `condition` holds, it is `value`.
struct Cased {
  ExprId condition;
  ExprId value;
  /// It has alternatives that are only promised to agree.
  bool mayOverlap = false;
};

class CaseSolver {
 public:
  CaseSolver(Model& model, DeclId variable, ExprId domain)
      : model_(model), make_(model, model[variable].span), variable_(variable), domain_(domain) {}

  bool isIn(ExprId id) const { return model_[id].mentions(variable_); }

  ExprId restricted(ExprId value) const {
    const auto* set = model_[domain_].as<Literal>();
    return set != nullptr && set->value.isAbsent() ? value
                                                   : make_.operation(Op::Within, {value, domain_});
  }

  std::optional<Cased> solve(ExprId formula) {
    const Expr& expr = model_[formula];
    if (expr.as(Op::Or) != nullptr) return ofAlternatives(flattened(model_, formula, Op::Or));
    if (const auto* let = expr.as<Let>()) return underLet(*let);
    if (expr.as(Op::Equal) != nullptr || expr.as(Op::Iff) != nullptr)
      return ofEquation(expr.as<Operation>()->operands);
    std::vector<ExprId> parts = conjunctsOf(model_, formula);
    const auto firstOther =
        std::stable_partition(parts.begin(), parts.end(), [&](ExprId part) { return isIn(part); });
    std::vector<ExprId> others(firstOther, parts.end());
    parts.erase(firstOther, parts.end());
    std::optional<Cased> cased = ofBranches(parts);
    if (!cased && parts.size() == 1 && parts.front() != formula) cased = solve(parts.front());
    if (!cased) return std::nullopt;
    others.push_back(cased->condition);
    cased->condition = make_.all(others);
    return cased;
  }

 private:
  /// What a pattern asks of one place in the subject, which has `choices` possible answers.
  struct Test {
    Value answer;
    std::size_t choices;
  };
  /// A place is a subject, followed by pairs of a constructor and an argument.
  using Place = std::vector<std::size_t>;
  using Pattern = std::map<Place, Test>;

  struct Branch {
    Pattern pattern;
    /// Holds unless the pattern matches.
    ExprId misses;
    Cased cased;
  };

  std::optional<Cased> ofEquation(const std::vector<ExprId>& sides) const {
    const bool isLeft = isIn(sides[0]);
    ExprId named = sides[isLeft ? 0 : 1];
    ExprId value = sides[isLeft ? 1 : 0];
    const Operation* widened = model_[named].as(Op::Cast);
    if (widened != nullptr && extensionOf(model_, model_[named].type) != nullptr &&
        model_[variable_].type != boolType) {
      named = widened->operands[0];
      value = make_.cast(value, model_[named].type);
    }
    if (named != make_.ref(variable_) || isIn(value)) return std::nullopt;
    return Cased{make_.boolean(true), value};
  }

  std::optional<Cased> underLet(const Let& let) {
    const bool isDefinition =
        !isIn(let.value) && !isIn(let.condition) && model_[let.value].as(Op::Unknown) == nullptr;
    std::optional<Cased> cased = isDefinition ? solve(let.body) : std::nullopt;
    if (!cased) return std::nullopt;
    for (ExprId* part : {&cased->condition, &cased->value})
      *part = make_.typed(Let{let.local, let.value, let.condition, *part}, boolType);
    return cased;
  }

  bool isSurelyValid(ExprId value) const {
    const ExprId plain = widenedIn(model_, value).value_or(value);
    const Operation* cast = model_[plain].as(Op::Cast);
    return model_[plain].type == boolType ||
           model_[cast != nullptr ? cast->operands[0] : plain].as<Literal>() != nullptr ||
           (isAtomic(model_, value) && restricted(value) == value);
  }

  std::optional<Cased> ofAlternatives(const std::vector<ExprId>& formulas) {
    std::vector<Cased> alternatives;
    std::vector<ExprId> guards;
    for (const ExprId formula : formulas) {
      const std::optional<Cased> cased = solve(formula);
      if (!cased) return std::nullopt;
      alternatives.push_back(*cased);
      guards.push_back(cased->condition);
    }
    // An alternative without a value gives way to the others, which the last need not say.
    std::stable_partition(alternatives.begin(), alternatives.end(),
                          [&](const Cased& each) { return isSurelyValid(each.value); });
    ExprId value = alternatives.back().value;
    for (auto each = std::next(alternatives.rbegin()); each != alternatives.rend(); ++each) {
      const ExprId isValid = isSurelyValid(each->value)
                                 ? make_.boolean(true)
                                 : make_.operation(Op::IsDefined, {restricted(each->value)});
      value = make_.choice(make_.all({each->condition, isValid}), each->value, value);
    }
    return Cased{make_.any(guards), value, true};
  }

  Place placeOf(ExprId subject) const {
    const auto* ref = model_[subject].as<Ref>();
    return ref != nullptr && places_.contains(ref->decl) ? places_.at(ref->decl)
                                                         : Place{indexOf(subject)};
  }

  /// 0 if there are too many, or the data tells.
  std::size_t choicesOf(TypeId type) const {
    if (type == boolType) return 2;
    if (const Extension* extension = extensionOf(model_, type)) {
      const std::size_t base = extension->baseSet ? 0 : choicesOf(extension->base);
      return base == 0 ? 0 : base + extension->below.size() + extension->above.size();
    }
    if (!model_.types.is(type, TypeKind::Enum)) return 0;
    const Enumeration& names = model_.enumerations[model_.types.enumOf(type)];
    return model_[names.all].stage == Stage::Constant ? names.members.size() : 0;
  }

  std::optional<Branch> branchOf(ExprId formula, bool isOutermost) {
    if (const auto* match = model_[formula].as<Match>(); match != nullptr && !isIn(match->subject))
      return ofMatch(*match);
    const Operation* guarded = model_[formula].as(Op::Implies);
    const Operation* test =
        guarded != nullptr ? model_[guarded->operands[0]].as(Op::Equal) : nullptr;
    if (test == nullptr || isIn(guarded->operands[0]) ||
        model_[test->operands[1]].stage != Stage::Constant || !model_.isKnown(test->operands[1])) {
      const std::optional<Cased> cased = isOutermost ? std::nullopt : solve(formula);
      return cased ? std::optional(Branch{{}, make_.boolean(false), *cased}) : std::nullopt;
    }
    std::optional<Branch> branch = branchOf(guarded->operands[1], false);
    if (!branch) return std::nullopt;
    branch->pattern[placeOf(test->operands[0])] = {
        Evaluator(model_).evaluate(test->operands[1]).value_or(Value()),
        choicesOf(model_[test->operands[0]].type)};
    for (ExprId* part : {&branch->misses, &branch->cased.condition}) {
      if (!model_.is(*part, true))
        *part = make_.operation(Op::Implies, {guarded->operands[0], *part});
    }
    return branch;
  }

  std::optional<Branch> ofMatch(const Match& match) {
    const Place place = placeOf(match.subject);
    for (std::size_t i = 0; i < match.arguments.size(); ++i) {
      Place& inner = places_[match.arguments[i]] = place;
      inner.insert(inner.end(), {match.constructor, i});
    }
    std::optional<Branch> branch = branchOf(match.body, false);
    if (!branch) return std::nullopt;
    branch->pattern[place] = {Value::integer(static_cast<Int>(match.constructor)),
                              unionOf(model_, model_[match.subject].type)->constructors.size()};
    for (ExprId* part : {&branch->misses, &branch->cased.condition, &branch->cased.value}) {
      if (part == &branch->cased.condition && model_.is(*part, true)) continue;
      *part =
          make_.typed(Match{match.subject, match.constructor, match.arguments, *part}, boolType);
    }
    return branch;
  }

  static bool areDisjoint(const Pattern& a, const Pattern& b) {
    return std::any_of(a.begin(), a.end(), [&](const auto& test) {
      return b.contains(test.first) && b.at(test.first).answer != test.second.answer;
    });
  }

  /// Disjoint patterns are exhaustive if their shares of all terms add up to 1.
  static bool isPartition(const std::vector<Branch>& branches) {
    double total = 0;
    for (auto branch = branches.begin(); branch != branches.end(); ++branch) {
      const auto isApart = [&](const Branch& other) {
        return areDisjoint(branch->pattern, other.pattern);
      };
      if (!std::all_of(branches.begin(), branch, isApart)) return false;
      double share = 1;
      for (const auto& [place, test] : branch->pattern) {
        if (test.choices == 0) return false;
        share /= static_cast<double>(test.choices);
      }
      total += share;
    }
    constexpr double rounding = 1e-12;
    return std::abs(total - 1) < rounding;
  }

  std::optional<Cased> ofBranches(const std::vector<ExprId>& formulas) {
    std::vector<Branch> branches;
    for (const ExprId formula : formulas) {
      std::optional<Branch> branch = branchOf(formula, true);
      if (!branch) return std::nullopt;
      branches.push_back(std::move(*branch));
    }
    if (!isPartition(branches)) return std::nullopt;
    Cased whole = branches.back().cased;
    for (auto branch = std::next(branches.rbegin()); branch != branches.rend(); ++branch) {
      whole = {make_.all({branch->cased.condition, whole.condition}),
               make_.choice(branch->misses, whole.value, branch->cased.value),
               whole.mayOverlap || branch->cased.mayOverlap};
    }
    return whole;
  }

  Model& model_;
  Maker make_;
  DeclId variable_;
  ExprId domain_;
  std::map<DeclId, Place> places_;
};

/// `let`, which declares a variable without a value, with that declaration moved down to the first
/// item that reads it. Nothing, unless that is a constraint which defines it.
std::optional<ExprId> withDefinition(Model& model, const Let& let, bool mayOverlap) {
  const Maker make(model, model[let.value].span);
  CaseSolver solver(model, let.local, model[let.value].as(Op::Unknown)->operands[0]);
  std::vector<Let> before;
  Let item = let;
  while (!solver.isIn(item.condition)) {
    const auto* next = model[item.body].as<Let>();
    if (next == nullptr || solver.isIn(next->value)) return std::nullopt;
    before.push_back(std::exchange(item, *next));
  }
  const std::optional<Cased> cased = solver.solve(item.condition);
  if (!cased || (cased->mayOverlap && !mayOverlap)) return std::nullopt;
  before.push_back({item.local, item.value, cased->condition, {}});
  ExprId whole = make.let(let.local, solver.restricted(cased->value), item.body);
  for (auto& each : std::views::reverse(before)) {
    if (each.local == let.local)
      each = {make.local("", boolType), make.boolean(true), each.condition, {}};
    const bool saysNothing = model[each.local].name.empty() && model.is(each.condition, true);
    if (!saysNothing)
      whole = make.typed(Let{each.local, each.value, each.condition, whole}, boolType);
  }
  return whole;
}

void defineByCases(Model& model, const PassOptions& /*options*/) {
  if (!model.needsExpansion) return;
  const std::set<ExprId> negated = negatedLetsOf(model);
  const bool isStandard = model.unions.size() + model.extensions.size() == 0;
  Rewriter rewriter(model, [&](ExprId id, Rewriter& inner) -> std::optional<ExprId> {
    const auto* let = model[id].as<Let>();
    const Operation* unknown = let != nullptr ? model[let->value].as(Op::Unknown) : nullptr;
    if (unknown == nullptr || unknown->operands.size() > 1) return std::nullopt;
    // Where a free variable is legal, overlapping guards keep their meaning of a choice.
    const bool isNeeded =
        negated.contains(id) || extensionOf(model, model[let->local].type) != nullptr;
    if (!isNeeded && isStandard) return std::nullopt;
    return withDefinition(model, *model[inner.rebuilt(id)].as<Let>(), isNeeded);
  });
  rewriter.run();
  for (ExprId& part : model.output) part = rewriter(part);
}

}  // namespace

const Pass& casesPass() {
  static const Pass pass{"cases", {}, {}, defineByCases};
  return pass;
}

}  // namespace calque::passes
