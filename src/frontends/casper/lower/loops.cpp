#include "frontends/casper/lower/loops.hpp"

#include <algorithm>

#include "ir/traverse.hpp"

namespace calque::frontends::casper {

using ir::ExprId;
using ir::Op;

namespace {

/// The way from the top of a body to its only recursive call.
class Descent {
 public:
  Descent(Terms& terms, ir::FunctionId function) : terms_(terms), function_(function) {}

  /// How the call is joined to the rest.
  std::optional<Op> op;
  /// Whether something stands before it, and after it.
  bool follows = false;
  bool precedes = false;
  std::vector<ExprId> conditions;
  ExprId nextCounter{};

  /// `expr` without the call, if that is an operand of one associative operator all the way.
  std::optional<ExprId> without(ExprId expr) {
    const ir::Model& model = terms_.model;
    if (const auto* call = model[expr].as<ir::Call>()) {
      nextCounter = call->arguments.front();
      return model[expr].type == ir::intType ? terms_.integer(0) : terms_.boolean(op != Op::Or);
    }
    const auto* node = model[expr].as<ir::Operation>();
    if (node == nullptr) return std::nullopt;
    std::vector<ExprId> operands = node->operands;
    const auto calls = [&](ExprId operand) {
      return anyNode(model, operand, [&](const ir::Expr& part) {
        return part.as<ir::Call>() != nullptr && part.as<ir::Call>()->function == function_;
      });
    };
    if (std::count_if(operands.begin(), operands.end(), calls) != 1) return std::nullopt;
    const auto inner = std::find_if(operands.begin(), operands.end(), calls);
    const bool isFirst = inner == operands.begin();
    if (node->op == Op::If && !isFirst) {
      conditions.push_back(inner + 1 == operands.end() ? terms_.negation(operands[0])
                                                       : operands[0]);
    } else if (!join(*node, isFirst, inner + 1 == operands.end(), model[expr].type)) {
      return std::nullopt;
    }
    const std::optional<ExprId> rest = without(*inner);
    if (!rest) return std::nullopt;
    *inner = *rest;
    if (node->op == Op::And || node->op == Op::Or) return terms_.junction(node->op, operands);
    return node->op == Op::Add ? terms_.arithmetic(Op::Add, operands[0], operands[1])
                               : terms_.operation(node->op, operands);
  }

 private:
  bool join(const ir::Operation& node, bool isFirst, bool isLast, ir::TypeId type) {
    Op here = node.op;
    if (here == Op::Subtract && isFirst) here = Op::Add;
    if (here == Op::Require && !isFirst) {
      here = type == ir::intType ? Op::Add : Op::And;
    } else {
      follows = follows || !isFirst;
      precedes = precedes || !isLast;
    }
    if (op.value_or(here) != here) return false;
    op = here;
    return here == Op::And || here == Op::Or || here == Op::Add;
  }

  Terms& terms_;
  ir::FunctionId function_;
};

}  // namespace

std::optional<Loop> asLoop(Terms& terms, ExprId body, ir::FunctionId function, ExprId first) {
  const ir::Model& model = terms.model;
  Descent descent(terms, function);
  const std::optional<ExprId> round = descent.without(body);
  const bool isSum = terms.typeOf(body) == ir::intType;
  // A search keeps the order of the operands.
  if (!round || descent.conditions.size() != 1 || (!isSum && descent.follows && descent.precedes)) {
    return std::nullopt;
  }
  const ir::DeclId local = model.functions[function].parameters.front();
  const ExprId counter = terms.ref(local);
  const auto [base, step] = terms.shifted(descent.nextCounter, false);
  const auto* test = model[descent.conditions.front()].as<ir::Operation>();
  if (base != counter || test == nullptr || !isComparison(test->op)) return std::nullopt;
  const bool isLeft = test->operands[0] == counter;
  const Op op = isLeft ? test->op : mirrored(test->op);
  ExprId limit = test->operands[isLeft ? 1 : 0];
  if (test->operands[isLeft ? 0 : 1] != counter || terms.mentions(limit, local) ||
      hasPartialOperator(model, limit)) {
    return std::nullopt;
  }
  if (op == Op::LessEqual || op == Op::GreaterEqual) limit = terms.plus(limit, step > 0 ? 1 : -1);

  const ir::Reduction reduction = isSum                  ? ir::Reduction::Sum
                                  : descent.op == Op::Or ? ir::Reduction::Exists
                                                         : ir::Reduction::Forall;
  const std::string& name = model[local].name;
  const bool runsBack = isSum ? step < 0 : descent.precedes;
  if (step == (runsBack ? -1 : 1)) {
    const ExprId last = terms.arithmetic(runsBack ? Op::Min : Op::Max, first, limit);
    const ir::Clause each = terms.generator(name, runsBack ? last : first, runsBack ? first : last);
    return Loop{reduction, each, terms.ref(*each.binder), *round};
  }
  const ExprId stride = terms.integer(std::abs(step));
  const ExprId distance = step > 0 ? terms.arithmetic(Op::Subtract, limit, first)
                                   : terms.arithmetic(Op::Subtract, first, limit);
  const ExprId calls = terms.arithmetic(
      Op::Max, terms.arithmetic(Op::FloorDivide, terms.plus(distance, std::abs(step) - 1), stride),
      terms.integer(0));
  const ir::Clause each = terms.generator("round", terms.integer(0), calls);
  const ExprId done = runsBack ? terms.arithmetic(Op::Subtract, calls, terms.ref(*each.binder))
                               : terms.ref(*each.binder);
  const ExprId moved = terms.arithmetic(Op::Multiply, stride, done);
  return Loop{reduction, each, terms.arithmetic(step > 0 ? Op::Add : Op::Subtract, first, moved),
              *round};
}

}  // namespace calque::frontends::casper
