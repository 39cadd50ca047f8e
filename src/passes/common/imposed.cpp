#include "passes/common/imposed.hpp"

#include <algorithm>
#include <map>

#include "passes/common/clauses.hpp"
#include "passes/common/simplifier.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class ImposedParts {
 public:
  ImposedParts(Model& model, const ImposedRule& rule) : model_(model), rule_(rule) {}

  ExprId replaced(ExprId constraint) {
    const ExprId rest = remainder({}, constraint);
    if (replacements_.empty()) return constraint;
    return Simplifier(model_, model_[constraint].span).all(joined(replacements_, {rest}));
  }

 private:
  ExprId remainder(const Context& context, ExprId formula) {
    const std::pair key(formula, context);
    if (const auto known = remainders_.find(key); known != remainders_.end()) return known->second;
    return remainders_[key] = withoutReplaced(context, formula);
  }

  ExprId withoutReplaced(const Context& context, ExprId formula) {
    const Expr& expr = model_[formula];
    const Simplifier build(model_, expr.span);

    if (const Operation* both = expr.as(Op::And)) {
      std::vector<ExprId> parts = both->operands;
      for (ExprId& part : parts) part = remainder(context, part);
      return parts == both->operands ? formula : build.all(parts);
    }
    if (const Fold* each = expr.as(Reduction::Forall);
        each != nullptr && areFixed(model_, each->clauses)) {
      const ExprId body = remainder(joined(context, each->clauses), each->body);
      return body == each->body ? formula : build.reduce(Reduction::Forall, each->clauses, body);
    }
    if (const Operation* guard = expr.as(Op::If);
        guard != nullptr && model_[guard->operands[0]].isFixed()) {
      const std::vector<ExprId>& parts = guard->operands;
      const ExprId then = remainder(joined(context, {Clause::filter(parts[0])}), parts[1]);
      return then == parts[1] ? formula : build.choice(parts[0], then, parts[2]);
    }
    const std::optional<ExprId> replacement = rule_(context, formula);
    if (!replacement) return formula;
    replacements_.push_back(*replacement);
    return build.boolean(true);
  }

  Model& model_;
  const ImposedRule& rule_;
  std::vector<ExprId> replacements_;
  std::map<std::pair<ExprId, Context>, ExprId> remainders_;
};

}  // namespace

ExprId replaceImposed(Model& model, ExprId constraint, const ImposedRule& rule) {
  return ImposedParts(model, rule).replaced(constraint);
}

bool mustBeImposed(const Model& model, ExprId expr) {
  return anyNode(model, expr, [](const Expr& part) {
    return part.as(Reduction::AllDifferent) != nullptr || part.as<Call>() != nullptr;
  });
}

}  // namespace calque::passes
