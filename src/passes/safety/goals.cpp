// In a search tree, a step that is undefined fails. The tree keeps its shape and its order.
#include "ir/search.hpp"
#include "ir/traverse.hpp"
#include "passes/safety/totaliser.hpp"

namespace calque::passes {

using namespace ir;

/// `goal`, where the parts that `total` stands for are defined.
ExprId Totaliser::whereDefined(const Total& total, ExprId goal) const {
  const Simplifier build = at(goal);
  if (total.defined != true_) {
    goal = build.operation(Op::And, {build.operation(Op::Post, {total.defined}), goal});
  }
  return build.choice(total.guard, goal, build.operation(Op::Post, {build.boolean(false)}));
}

/// A step is imposed only where the search is run. In a formula, it may be an alternative.
ExprId Totaliser::step(ExprId condition) {
  return runsSearch_ ? constraint(condition) : truth(condition);
}

ExprId Totaliser::goalAssuming(ExprId fact, ExprId tree) {
  const Scope scope(*this);
  // A bound may have moved by the time that it is read again.
  if (!firstStateRead(model_, fact)) prover_.assume(Clause::filter(fact));
  return goal(tree);
}

ExprId Totaliser::goalWithGuard(ExprId tree, const Operation& node) {
  const Simplifier build = at(tree);
  if (node.op == Op::Require) {
    const ExprId condition = step(node.operands[0]);
    const bool isFixed = model_[condition].isFixed();
    return whereDefined({isFixed ? condition : true_, isFixed ? true_ : condition},
                        goalAssuming(condition, node.operands[1]));
  }
  const Total test = formula(node.operands[0]);
  const ExprId then = goalAssuming(test.value, node.operands[1]);
  const ExprId otherwise = goalAssuming(build.negation(test.value), node.operands[2]);
  return whereDefined(test, build.choice(test.value, then, otherwise));
}

ExprId Totaliser::goal(ExprId tree) {
  const auto known = done_.back().find({tree, false});
  if (known != done_.back().end()) return known->second.value;
  const ExprId result = totalGoal(tree);
  done_.back().emplace(std::pair(tree, false), Total{true_, true_, result});
  return result;
}

ExprId Totaliser::totalGoal(ExprId tree) {
  const Expr& source = model_[tree];
  const Simplifier build = at(tree);
  if (const auto* each = source.as<Fold>()) {
    const Scope scope(*this);
    const Bindings over = bindings(tree, *each);
    return whereDefined({over.guard, over.setsDefined},
                        build.fold(each->reduction, over.clauses, goal(each->body)));
  }
  if (const Operation* posted = source.as(Op::Post)) {
    return build.operation(Op::Post, {step(posted->operands[0])});
  }
  if (source.as(Op::If) != nullptr || source.as(Op::Require) != nullptr) {
    return goalWithGuard(tree, *source.as<Operation>());
  }
  if (const Operation* recursive = source.as(Op::Recursive)) {
    const Scope scope(*this);
    std::vector<ExprId> operands = recursive->operands;
    if (operands.size() > 2) {
      operands[2] = term(operands[2], false).value;
      const ExprId counter = model_[operands[0]].as<Call>()->arguments.front();
      prover_.assume(Clause::generator(model_[counter].as<Ref>()->decl, operands[2]));
    }
    operands[1] = goal(operands[1]);
    return build.operation(Op::Recursive, std::move(operands));
  }
  Total operands{true_, true_};
  Node node = source.node;
  forEachChild(node, [&](ExprId& child) {
    if (model_[child].type == goalType) {
      child = goal(child);
    } else {
      addArgument(operands, child, false);
    }
  });
  return whereDefined(operands, build.typed(std::move(node), goalType));
}

}  // namespace calque::passes
