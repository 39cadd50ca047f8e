#include "backends/prolog/goals.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>
#include <utility>

#include "backends/prolog/constraints.hpp"
#include "backends/prolog/fixed.hpp"
#include "backends/prolog/loops.hpp"
#include "backends/prolog/named_calls.hpp"
#include "backends/prolog/sets.hpp"
#include "backends/prolog/values.hpp"
#include "ir/search.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

class GoalWriter {
 public:
  /// A recursive predicate that is being written.
  struct Routine {
    /// What it is called until it has its name.
    std::string draft;
    /// What it takes beside the arguments of its calls.
    std::vector<DeclId> shared;
  };
  using Routines = std::map<FunctionId, Routine>;

  GoalWriter(Predicate& p, Routines routines)
      : p_(p), model_(p.model()), routines_(std::move(routines)) {}

  void run(ExprId goal) {
    if (isOrdered(goal)) forgetReadings();
    const Expr& expr = model_[goal];
    if (const auto* each = expr.as<Fold>()) return quantified(*each);
    if (const auto* let = expr.as<Let>()) return named(*let);
    if (const auto* again = expr.as<Call>()) return recur(*again);
    const std::vector<ExprId>& operands = expr.as<Operation>()->operands;
    switch (expr.as<Operation>()->op) {
      case Op::And:
        for (const ExprId operand : operands) run(operand);
        return;
      case Op::Or: {
        Terms branches;
        addBranches(goal, branches);
        return p_.add(disjunction(std::move(branches)));
      }
      case Op::If: return conditional(operands[0], operands[1], operands[2]);
      case Op::Post: return post(p_, operands[0]);
      case Op::Label: return label(operands);
      case Op::Once: return p_.add(call("once", {branch(operands[0])}));
      case Op::Complete: return run(operands[0]);
      case Op::Recursive: return recursive(goal, operands);
      case Op::Annotated: return called(*namedCallOf(model_, goal));
      case Op::Store:
        return p_.add(call("set_reference", {value(p_, operands[0]), value(p_, operands[1])}));
      default: unsupported(expr);
    }
  }

 private:
  bool isOrdered(ExprId expr) {
    const auto [entry, isNew] = ordered_.try_emplace(expr);
    if (isNew) entry->second = firstOrderedStep(model_, expr).has_value();
    return entry->second;
  }

  /// What the clause has read may have changed with the last goal.
  void forgetReadings() {
    const auto reads = [&](ExprId expr) { return isOrdered(expr); };
    for (Scope* scope = &p_.scope(); scope != nullptr; scope = scope->outer) {
      std::erase_if(scope->known, [&](const auto& entry) {
        return std::any_of(entry.first.second.begin(), entry.first.second.end(), reads);
      });
    }
  }

  Term branch(ExprId goal) {
    return p_.branch([&] { run(goal); });
  }

  void addBranches(ExprId goal, Terms& branches) {
    const Operation* choice = model_[goal].as(Op::Or);
    if (choice == nullptr) return branches.push_back(branch(goal));
    for (const ExprId operand : choice->operands) addBranches(operand, branches);
  }

  void conditional(ExprId condition, ExprId then, ExprId otherwise) {
    const Operation* posted = model_[otherwise].as(Op::Post);
    if (model_[condition].as<Literal>() != nullptr) {
      run(model_.is(condition, true) ? then : otherwise);
    } else if (posted != nullptr && model_.is(posted->operands[0], false)) {
      check(p_, condition, true);
      p_.add(branch(then));
    } else {
      const Term holds = test(p_, condition);
      const Term first = branch(then);
      p_.add(ifThenElse(holds, first, branch(otherwise)));
    }
  }

  void quantified(const Fold& node) {
    if (node.reduction == Reduction::Forall) {
      loop(p_, node.clauses, {}, [&] {
        run(node.body);
        return Terms{};
      });
      return;
    }
    p_.add(p_.branch([&] {
      generate(p_, node.clauses);
      run(node.body);
    }));
  }

  void named(const Let& node) {
    const std::string name = variableName(model_[node.local].name);
    p_.add(p_.branch([&] {
      Term held = value(p_, node.value, name);
      // Its text becomes part of other names.
      if (held.text().starts_with('-')) {
        const Term number = std::exchange(held, p_.fresh(name));
        p_.add(infix(held, "=", number));
      }
      p_.scope().binders.insert_or_assign(node.local, held);
      run(node.body);
    }));
  }

  void label(const std::vector<ExprId>& operands) {
    const Term subject = value(p_, operands[0]);
    if (operands.size() == 1 || isCurrentRange(model_, operands[1], operands[0])) {
      p_.add(call("try_each", {subject}));
    } else if (model_[operands[1]].as(Op::ArrayOf) != nullptr) {
      p_.add(call(p_.isGnu() ? "try_among" : "member", {subject, value(p_, operands[1])}));
    } else {
      const Term low = lowEnd(p_, operands[1]);
      p_.add(call("try_range", {subject, low, highEnd(p_, operands[1])}));
    }
  }

  /// The routines as a predicate within the current one sees them.
  Routines fromWithin() const {
    Routines routines = routines_;
    for (auto& [function, routine] : routines) routine.draft = lastingDraft(function);
    return routines;
  }

  static std::string lastingDraft(FunctionId function) {
    return draftName + std::to_string(indexOf(function));
  }

  void called(const NamedCall& named) {
    postCalled(p_, named,
               [&](Predicate& callee) { GoalWriter(callee, fromWithin()).run(named.body); });
  }

  void recur(const Call& node) {
    const Routine& routine = routines_.at(node.function);
    Terms arguments;
    for (const ExprId argument : node.arguments) arguments.push_back(value(p_, argument));
    for (const DeclId decl : routine.shared) arguments.push_back(p_.reference(decl));
    p_.add(call(routine.draft, withOutputs(arguments, {})));
  }

  void recursive(ExprId goal, const std::vector<ExprId>& operands) {
    const Call& head = *model_[operands[0]].as<Call>();
    NamedCall named{head.function, operands[1]};
    std::set<DeclId> shared(model_[goal].freeLocals.begin(), model_[goal].freeLocals.end());
    forEachNode(model_, {operands[1]}, [&](ExprId id) {
      const auto* ref = model_[id].as<Ref>();
      if (ref != nullptr && model_[ref->decl].role == Role::Variable) shared.insert(ref->decl);
      const auto* outer = model_[id].as<Call>();
      if (outer == nullptr || !routines_.contains(outer->function)) return;
      const std::vector<DeclId>& passed = routines_.at(outer->function).shared;
      shared.insert(passed.begin(), passed.end());
    });
    for (const ExprId local : head.arguments) {
      named.arguments.push_back({named.arguments.size(), local});
      shared.erase(model_[local].as<Ref>()->decl);
    }
    const std::string name = postCalled(p_, named, [&](Predicate& callee) {
      Routines routines = fromWithin();
      routines[head.function] = {draftName, {shared.begin(), shared.end()}};
      // That fixes the order of its last parameters.
      for (const DeclId decl : shared) callee.reference(decl);
      GoalWriter(callee, std::move(routines)).run(named.body);
    });
    for (Paragraph& paragraph : p_.context().called) {
      for (Term& clause : paragraph.clauses) {
        clause = withPredicatesRenamed(clause, {{lastingDraft(head.function), name}});
      }
    }
  }

  Predicate& p_;
  const Model& model_;
  Routines routines_;
  std::unordered_map<ExprId, bool> ordered_;
};

/// The variable of which `goal` labels all cells in order.
std::optional<DeclId> wholeLabelled(const Model& model, ExprId goal) {
  if (const auto* each = model[goal].as<Fold>()) return wholeLabelled(model, each->body);
  if (const Operation* guarded = model[goal].as(Op::If)) {
    return wholeLabelled(model, guarded->operands[1]);
  }
  const Operation* label = model[goal].as(Op::Label);
  if (label == nullptr) return std::nullopt;
  ExprId term = bare(model, label->operands[0]);
  if (const Operation* cell = model[term].as(Op::Index)) term = cell->operands[0];
  const auto* ref = model[term].as<Ref>();
  return ref != nullptr ? std::optional(ref->decl) : std::nullopt;
}

void labelInTurn(Predicate& p, std::span<const ExprId> goals) {
  Terms wholes;
  const auto flush = [&] {
    if (!wholes.empty()) p.add(call("label_in_order", {list(std::exchange(wholes, {}))}));
  };
  for (const ExprId goal : goals) {
    if (const std::optional<DeclId> whole = wholeLabelled(p.model(), goal)) {
      wholes.push_back(p.reference(*whole));
    } else {
      flush();
      runGoal(p, goal);
    }
  }
  flush();
}

}  // namespace

void runGoal(Predicate& p, ExprId goal) { GoalWriter(p, {}).run(goal); }

void runLabelling(Predicate& p, ExprId labelling) {
  const Model& model = p.model();
  const Operation* sequence = model[labelling].as(Op::And);
  const std::vector<ExprId> goals = sequence ? sequence->operands : std::vector{labelling};
  const auto showsSome = [&](ExprId goal) {
    return anyNode(model, goal, [&](const Expr& expr) {
      const auto* ref = expr.as<Ref>();
      return ref != nullptr && model[ref->decl].isFree() && !model[ref->decl].existential;
    });
  };
  // After the last variable that is shown, one way to go on is enough, unless it has a cost.
  const auto hidden = model.objectives.empty()
                          ? std::find_if(goals.rbegin(), goals.rend(), showsSome).base()
                          : goals.end();
  labelInTurn(p, {goals.begin(), hidden});
  const Term rest = p.branch([&] { labelInTurn(p, {hidden, goals.end()}); });
  if (!rest.sameAs(atom("true"))) p.add(call("once", {rest}));
}

Term reading(Predicate& p, const Operation& node, const std::string& name) {
  const Term operand = value(p, node.operands[0]);
  const auto orElse = [&](const char* usual) { return name == "Value" ? usual : name; };
  if (node.op == Op::NewReference) return p.result("new_reference", {operand}, orElse("Reference"));
  if (node.op == Op::Load) return p.result("reference_content", {operand}, orElse("Content"));
  const bool isLow = node.op == Op::CurrentMin;
  const char* predicate = p.isGnu()                     ? (isLow ? "lower_bound" : "upper_bound")
                          : p.dialect().is(System::Swi) ? (isLow ? "fd_inf" : "fd_sup")
                                                        : (isLow ? "fd_min" : "fd_max");
  return p.result(predicate, {operand}, orElse(isLow ? "Low" : "High"));
}

}  // namespace calque::backends::prolog
