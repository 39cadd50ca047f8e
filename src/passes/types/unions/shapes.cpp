#include "passes/types/unions/shapes.hpp"

#include <algorithm>

#include "ir/builder.hpp"
#include "ir/substitute.hpp"
#include "ir/traverse.hpp"
#include "ir/types/values.hpp"

namespace calque::passes {
namespace {

using namespace ir;

class ShapeFinder {
 public:
  ShapeFinder(Model& model, Stage known) : model_(model), evaluator_(model), known_(known) {}

  std::map<DeclId, Shape> run() {
    findLeastLevels();
    std::map<DeclId, Shape> shapes;
    for (const DeclId id : model_.declarations()) {
      const auto* domain = std::get_if<ElementOf>(&model_[id].domain);
      const Operation* terms = domain != nullptr ? model_[domain->set].as(Op::UpToLevel) : nullptr;
      if (terms == nullptr || model_[id].role != Role::Variable || !model_[id].dimensions.empty())
        continue;
      if (const std::optional<Value> level = valueOf(terms->operands[0], {}))
        variables_[id] = {&(shapes[id] = unknown(model_[id].type, level->asInt())), id};
    }
    while (!variables_.empty() && std::exchange(hasChanged_, false)) {
      for (const Item& item : model_.items) {
        if (const auto* constraint = std::get_if<Constraint>(&item.content))
          impose(constraint->condition, {});
      }
    }
    std::erase_if(shapes,
                  [&](const auto& entry) { return !narrowedInCalls_.contains(entry.first); });
    if (!shapes.empty() && hasReadData_) model_.reliesOnData = true;
    return shapes;
  }

 private:
  struct Place {
    Shape* shape = nullptr;
    DeclId variable{};
  };
  /// What is known of the locals.
  struct Known {
    Replacements values;
    std::map<DeclId, Place> places;
    std::size_t calls = 0;
  };
  /// For each node, its variable and the constructors that a formula rules out.
  using Excluded = std::map<Shape*, std::pair<DeclId, std::set<std::size_t>>>;

  /// Stopping early only leaves more to the solver.
  static constexpr std::size_t mostSteps = 400'000;
  static constexpr std::size_t mostCalls = 500;

  bool fits(const Constructor& constructor, Int level) const {
    return std::all_of(constructor.arguments.begin(), constructor.arguments.end(),
                       [&](DeclId each) {
                         const TypeId type = model_[each].type;
                         if (unionOf(model_, type) == nullptr) return level > 0;
                         return leastLevels_.contains(type) && level > leastLevels_.at(type);
                       });
  }

  Shape unknown(TypeId type, Int level) const {
    Shape shape{type, level};
    const std::vector<Constructor>& all = unionOf(model_, type)->constructors;
    for (std::size_t index = 0; index < all.size(); ++index) {
      if (fits(all[index], level)) shape.possible.insert(index);
    }
    return shape;
  }

  void findLeastLevels() {
    for (Int level = 0; level <= static_cast<Int>(model_.unions.size()); ++level) {
      for (std::size_t index = 0; index < model_.unions.size(); ++index) {
        const TypeId type = model_.types.intern({TypeKind::Union, {}, index});
        if (!unknown(type, level).possible.empty()) leastLevels_.emplace(type, level);
      }
    }
  }

  std::optional<Value> valueOf(ExprId id, const Known& known) {
    const std::vector<DeclId>& locals = model_[id].freeLocals;
    const auto hasValue = [&](DeclId local) { return known.values.contains(local); };
    if (!std::all_of(locals.begin(), locals.end(), hasValue)) return std::nullopt;
    const ExprId closed = substitute(model_, id, known.values);
    if (model_[closed].stage > known_ || !model_.isKnown(closed)) return std::nullopt;
    hasReadData_ = hasReadData_ || model_[closed].stage == Stage::Data;
    try {
      return evaluator_.evaluate(closed);
    } catch (const Error&) {
      // It may lie in a branch that is never taken.
      return std::nullopt;
    }
  }

  Place placeOf(ExprId term, const Known& known) const {
    const auto* ref = model_[term].as<Ref>();
    const auto& places = model_[term].freeLocals.empty() ? variables_ : known.places;
    return ref != nullptr && places.contains(ref->decl) ? places.at(ref->decl) : Place{};
  }

  void bind(DeclId local, ExprId value, const Known& from, Known& into) {
    const Expr& expr = model_[value];
    if (const Place place = placeOf(value, from); place.shape != nullptr) {
      into.places[local] = place;
    } else if (const std::optional<Value> fixed = valueOf(value, from)) {
      into.values[local] = Builder(model_, expr.span).literal(*fixed, expr.type);
    }
  }

  Known inBranch(const Match& match, const Place& place, Known known) const {
    for (std::size_t i = 0; i < match.arguments.size(); ++i) {
      const TypeId type = model_[match.arguments[i]].type;
      if (unionOf(model_, type) == nullptr) continue;
      const auto child = place.shape->children.try_emplace({match.constructor, i},
                                                           unknown(type, place.shape->level - 1));
      known.places[match.arguments[i]] = {&child.first->second, place.variable};
    }
    return known;
  }

  /// The formula that `formula` comes to, if it is a let or a call on a place.
  std::optional<std::pair<ExprId, Known>> inside(ExprId formula, const Known& known) {
    if (const auto* let = model_[formula].as<Let>()) {
      Known inner = known;
      bind(let->local, let->value, known, inner);
      return std::pair(let->body, std::move(inner));
    }
    const auto* call = model_[formula].as<Call>();
    if (call == nullptr || known.calls == mostCalls) return std::nullopt;
    const Function& callee = model_.functions[call->function];
    Known inner{.calls = known.calls + 1};
    for (std::size_t i = 0; i < call->arguments.size(); ++i)
      bind(callee.parameters[i], call->arguments[i], known, inner);
    if (!callee.body || inner.places.empty()) return std::nullopt;
    return std::pair(*callee.body, std::move(inner));
  }

  /// Whether `formula` cannot hold. It looks into calls until `lastCall` of them are open.
  bool fails(ExprId formula, const Known& known, std::size_t lastCall, Excluded& excluded) {
    if (++steps_ > mostSteps) return false;
    const Expr& expr = model_[formula];
    if (const Operation* all = expr.as(Op::And)) {
      return std::any_of(all->operands.begin(), all->operands.end(),
                         [&](ExprId part) { return fails(part, known, lastCall, excluded); });
    }
    if (const auto* match = expr.as<Match>()) {
      const Place place = placeOf(match->subject, known);
      Excluded below;
      if (place.shape == nullptr || !place.shape->possible.contains(match->constructor) ||
          !fails(match->body, inBranch(*match, place, known), lastCall, below))
        return false;
      auto& [variable, constructors] = excluded[place.shape];
      variable = place.variable;
      constructors.insert(match->constructor);
      return constructors == place.shape->possible;
    }
    if (expr.as<Call>() != nullptr && known.calls == lastCall) return false;
    if (const auto inner = inside(formula, known))
      return fails(inner->first, inner->second, lastCall, excluded);
    return valueOf(formula, known) == Value::boolean(false);
  }

  void impose(ExprId formula, const Known& known) {
    Excluded excluded;
    // The solver is left to find that there is no solution.
    if (fails(formula, known, known.calls + 1, excluded)) return;
    for (const auto& [shape, ruledOut] : excluded) {
      for (const std::size_t constructor : ruledOut.second) shape->possible.erase(constructor);
      if (known.calls > 0 || !isPlain(formula)) narrowedInCalls_.insert(ruledOut.first);
      hasChanged_ = true;
    }
    descend(formula, known);
  }

  bool isPlain(ExprId formula) const {
    return !anyNode(model_, formula, [](const Expr& part) { return part.as<Call>() != nullptr; });
  }

  /// Imposes the parts of `formula` that must hold.
  void descend(ExprId formula, const Known& known) {
    if (++steps_ > mostSteps) return;
    const Expr& expr = model_[formula];
    if (const Operation* all = expr.as(Op::And)) {
      for (const ExprId part : all->operands) descend(part, known);
    } else if (const auto* match = expr.as<Match>()) {
      const Place place = placeOf(match->subject, known);
      if (place.shape != nullptr && place.shape->constructor() == match->constructor)
        impose(match->body, inBranch(*match, place, known));
    } else if (const Operation* choice = expr.as(Op::If)) {
      if (const std::optional<Value> holds = valueOf(choice->operands[0], known))
        impose(choice->operands[holds->asBool() ? 1 : 2], known);
    } else if (const auto inner = inside(formula, known)) {
      impose(inner->first, inner->second);
    }
  }

  Model& model_;
  Evaluator evaluator_;
  Stage known_;
  /// Of the types that have a term at all.
  std::map<TypeId, Int> leastLevels_;
  std::map<DeclId, Place> variables_;
  std::set<DeclId> narrowedInCalls_;
  std::size_t steps_ = 0;
  bool hasChanged_ = true;
  bool hasReadData_ = false;
};

}  // namespace

std::map<DeclId, Shape> forcedShapes(Model& model, Stage known) {
  return ShapeFinder(model, known).run();
}

}  // namespace calque::passes
