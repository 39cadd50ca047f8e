// Casper declares no domains. Where a constraint amounts to one, the output should.

#include "frontends/casper/lower/program.hpp"

namespace calque::frontends::casper {

using ir::ExprId;
using ir::Op;
using ir::Operation;

namespace {

class Domains {
 public:
  Domains(Terms& terms, const Context& context)
      : terms_(terms), model_(terms.model), context_(context) {}

  ExprId rest(ExprId formula) {
    const ir::Expr& expr = model_[formula];
    if (expr.isFixed()) return formula;
    if (const ir::Fold* each = expr.as(ir::Reduction::Forall)) {
      loops_.push_back(each->clauses.front());
      const ExprId body = rest(each->body);
      loops_.pop_back();
      terms_.span = expr.span;
      return terms_.wherever(each->clauses.front(), body);
    }
    const auto* node = expr.as<Operation>();
    if (node == nullptr) return formula;
    std::vector<ExprId> operands = node->operands;
    if (node->op == Op::Annotated) {
      operands[0] = rest(operands[0]);
      terms_.span = expr.span;
      return model_.is(operands[0], true) ? operands[0] : terms_.operation(node->op, operands);
    }
    if (node->op == Op::And || node->op == Op::Require) {
      for (ExprId& operand : operands) operand = rest(operand);
      terms_.span = expr.span;
      return node->op == Op::And ? terms_.junction(Op::And, operands)
                                 : terms_.require(operands[0], operands[1]);
    }
    const bool isTaken =
        node->op == Op::Member
            ? takeSet(operands[0], operands[1])
            : isComparison(node->op) && (take(node->op, operands[0], operands[1]) ||
                                         take(mirrored(node->op), operands[1], operands[0]));
    return isTaken ? terms_.boolean(true) : formula;
  }

 private:
  /// The domain of the variable of which `term` is each cell in turn.
  ExprId* domainOf(ExprId term) {
    const std::optional<ir::DeclId> variable = context_.coveredBy(term, loops_);
    return variable ? &std::get<ir::ElementOf>(model_[*variable].domain).set : nullptr;
  }

  bool isGeneral(ExprId bound) const {
    return model_[bound].isFixed() && model_[bound].freeLocals.empty() &&
           !hasPartialOperator(model_, bound);
  }

  /// Whether `term op bound` holds from now on without a constraint.
  bool take(Op op, ExprId term, ExprId bound) {
    if (op == Op::Equal || op == Op::NotEqual || !isGeneral(bound)) return false;
    const bool isHigh = op == Op::Less || op == Op::LessEqual;
    const ExprId end = terms_.plus(bound, op == Op::Less ? -1 : op == Op::Greater ? 1 : 0);
    if (const Operation* truth = model_[term].as(Op::BoolToInt)) {
      const std::optional<Int> value = model_.integerOf(end);
      const ir::Expr& operand = model_[truth->operands[0]];
      const bool isCell = operand.as<ir::Ref>() != nullptr || operand.as(Op::Index) != nullptr;
      return isCell && value && (isHigh ? *value >= 1 : *value <= 0);
    }
    ExprId* domain = domainOf(term);
    if (domain == nullptr || model_[*domain].as(Op::Range) == nullptr) return false;
    std::vector<ExprId> ends = model_[*domain].as(Op::Range)->operands;
    ExprId& own = ends[isHigh ? 1 : 0];
    if (!model_[own].isOpenEnd()) return own == end;
    own = end;
    *domain = terms_.operation(Op::Range, ends);
    return true;
  }

  bool takeSet(ExprId term, ExprId set) {
    if (const Operation* range = model_[set].as(Op::Range)) {
      const bool hasLow = take(Op::GreaterEqual, term, range->operands[0]);
      return take(Op::LessEqual, term, range->operands[1]) && hasLow;
    }
    ExprId* domain = domainOf(term);
    if (domain == nullptr || *domain != terms_.allIntegers() || !isGeneral(set)) return false;
    *domain = set;
    return true;
  }

  Terms& terms_;
  ir::Model& model_;
  const Context& context_;
  ir::Clauses loops_;
};

}  // namespace

ExprId withoutDomains(Terms& terms, const Context& context, ExprId constraint) {
  return Domains(terms, context).rest(constraint);
}

}  // namespace calque::frontends::casper
