#include "passes/safety/evidence.hpp"

#include "ir/traverse.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/common/simplifier.hpp"

namespace calque::passes {

using namespace ir;

/// A fixed set that holds every value of the variable `term`.
std::optional<ExprId> Evidence::valuesOf(ExprId term) {
  const Simplifier build(model_, model_[term].span);
  const std::optional<ExprId> declared = prover_.extents().ofTerm(term);
  if (declared && !isInfinite(model_, *declared)) return declared;
  if (const std::optional<DeclId> table = declarationAt(model_, term);
      table && model_[*table].role != Role::Variable && !model_[*table].where) {
    return build.reduce(Reduction::Collect, cellClauses(model_[*table]), build.ownCell(*table));
  }
  const std::optional<ExprId> low = prover_.fixedBound(term, End::Low);
  const std::optional<ExprId> high = prover_.fixedBound(term, End::High);
  return low && high ? std::optional(build.range(*low, *high)) : std::nullopt;
}

bool Evidence::isWithin(ExprId term, ExprId set) {
  if (prover_.isWithin(term, set)) return true;
  if (!trials_.knows(set) || model_[term].type != intType) return false;
  const Simplifier build(model_, model_[term].span);
  if (model_[term].isFixed()) return holds(build.member(term, set));
  const std::optional<ExprId> values = valuesOf(term);
  if (!values) return false;
  const Operation* ends = model_[model_.unfolded(*values)].as(Op::Range);
  if (ends != nullptr && isContiguous(model_, set))
    return holds(
        build.all({build.member(ends->operands[0], set), build.member(ends->operands[1], set)}));
  const DeclId member = build.local("e", intType);
  return holds(build.fold(Reduction::Forall, {Clause::generator(member, *values)},
                          build.member(build.ref(member), set)));
}

bool Evidence::isNonZero(ExprId term) {
  if (prover_.isNonZero(term)) return true;
  const Simplifier build(model_, model_[term].span);
  if (model_[term].isFixed()) return holds(build.apply(Op::NotEqual, {term, build.integer(0)}));
  const std::optional<ExprId> values = valuesOf(term);
  return values && holds(build.negation(build.member(build.integer(0), *values)));
}

bool Evidence::isNotEmpty(ExprId set) {
  return prover_.isNotEmpty(set) || holds(Simplifier(model_, model_[set].span).isNotEmpty(set));
}

bool Evidence::isImplied(const Operation& test) {
  const bool isTest =
      test.op == Op::Member || test.op == Op::LessEqual || test.op == Op::GreaterEqual;
  if (!isInlined_ || !isTest) return false;
  const ExprId term = test.operands[0];
  const ExprId limit = test.operands[1];
  if (model_[term].isFixed() || !model_[limit].isFixed() || model_[term].type != intType)
    return false;
  if (test.op == Op::Member) return prover_.isWithin(term, limit);
  return test.op == Op::GreaterEqual ? prover_.atLeast(term, limit) : prover_.atLeast(limit, term);
}

ExprId Evidence::unlessSure(ExprId condition) {
  const Simplifier build(model_, model_[condition].span);
  const auto* node = model_[condition].as<Operation>();
  if (node != nullptr && node->op == Op::And) {
    std::vector<ExprId> open;
    open.reserve(node->operands.size());
    for (const ExprId operand : node->operands) open.push_back(unlessSure(operand));
    return open == node->operands ? condition : build.all(open);
  }
  const bool isSure =
      node != nullptr && node->op == Op::Member && model_[node->operands[1]].isFixed()
          ? isWithin(node->operands[0], node->operands[1])
          : holds(condition);
  return isSure ? build.boolean(true) : condition;
}

}  // namespace calque::passes
