#include "passes/common/linear.hpp"

#include "passes/common/simplifier.hpp"

namespace calque::passes {

using namespace ir;

namespace {

bool accumulate(Int& total, Int value, Int factor) {
  const std::optional<Int> product = checkedMultiply(value, factor);
  const std::optional<Int> sum = product ? checkedAdd(total, *product) : std::nullopt;
  total = sum.value_or(0);
  return sum && *sum != INT64_MIN;
}

/// `budget` bounds the work on shared nodes, which a tree walk would repeat.
Linear linearise(const Model& model, ExprId term, int& budget) {
  term = model.unfolded(term);
  if (const auto* literal = model[term].as<Literal>()) return {{}, literal->value.asInt()};
  const auto* node = model[term].as<Operation>();
  std::optional<Linear> form;
  if (node != nullptr && --budget > 0) {
    const auto operand = [&](std::size_t i) { return linearise(model, node->operands[i], budget); };
    if (node->op == Op::Cast) form = operand(0);
    if (node->op == Op::Negate) form = Linear().plus(operand(0), -1);
    if (node->op == Op::Add || node->op == Op::Subtract) {
      form = operand(0).plus(operand(1), node->op == Op::Add ? 1 : -1);
    }
    if (node->op == Op::Multiply) {
      const Linear left = operand(0);
      const Linear right = operand(1);
      if (left.atoms.empty()) form = Linear().plus(right, left.constant);
      if (right.atoms.empty()) form = Linear().plus(left, right.constant);
    }
  }
  return form ? *form : Linear{{{term, 1}}};
}

}  // namespace

std::optional<Linear> Linear::plus(const Linear& other, Int factor) const {
  Linear sum = *this;
  if (!accumulate(sum.constant, other.constant, factor)) return std::nullopt;
  for (const auto& [atom, coefficient] : other.atoms) {
    if (!accumulate(sum.atoms[atom], coefficient, factor)) return std::nullopt;
    if (sum.atoms[atom] == 0) sum.atoms.erase(atom);
  }
  return sum;
}

Shifted shifted(const Model& model, ExprId term, Int offset) {
  const auto* node = model[term].as<Operation>();
  const bool isShift = node != nullptr && (node->op == Op::Add || node->op == Op::Subtract);
  const std::optional<Int> own = isShift ? model.integerOf(node->operands[1]) : std::nullopt;
  Int total = offset;
  if (!own || !accumulate(total, *own, node->op == Op::Add ? 1 : -1)) return {term, offset};
  return shifted(model, node->operands[0], total);
}

Linear linearForm(const Model& model, ExprId term) {
  int budget = 200;
  return linearise(model, term, budget);
}

std::optional<Linear> linearDifference(const Model& model, ExprId a, ExprId b) {
  return linearForm(model, a).plus(linearForm(model, b), -1);
}

bool exceedsBy(const Model& model, ExprId a, ExprId b, Int gap) {
  const std::optional<Linear> difference = linearDifference(model, a, b);
  return difference && difference->atoms.empty() && difference->constant == gap;
}

ExprId termOf(Model& model, const Linear& form, Span span) {
  const Simplifier build(model, span);
  std::optional<ExprId> term;
  for (const auto& [atom, coefficient] : form.atoms) {
    const bool subtract = term && coefficient < 0;
    const ExprId multiple = build.apply(
        Op::Multiply, {build.integer(subtract ? -coefficient : coefficient), build.ordinal(atom)});
    term = term ? build.apply(subtract ? Op::Subtract : Op::Add, {*term, multiple}) : multiple;
  }
  return build.plus(term.value_or(build.integer(0)), form.constant);
}

}  // namespace calque::passes
