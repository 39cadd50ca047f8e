// The part of `Maker` that builds the texts of an output item.
#include "ir/intrinsics.hpp"
#include "passes/types/maker.hpp"
#include "support/diagnostics.hpp"

namespace calque::passes {

using namespace ir;

ExprId Maker::text(std::string characters) const {
  return literal(Value::string(std::move(characters)), stringType);
}

ExprId Maker::concatenation(const std::vector<ExprId>& parts) const {
  std::vector<ExprId> pieces;
  const auto isText = [&](ExprId piece) {
    return (*model_)[piece].type == stringType && (*model_)[piece].as<Literal>() != nullptr;
  };
  const auto textOf = [&](ExprId piece) {
    return (*model_)[piece].as<Literal>()->value.asString();
  };
  for (std::vector waiting(parts.rbegin(), parts.rend()); !waiting.empty();) {
    const ExprId next = waiting.back();
    waiting.pop_back();
    if (const Operation* pair = (*model_)[next].as(Op::Concat)) {
      waiting.insert(waiting.end(), pair->operands.rbegin(), pair->operands.rend());
    } else if (!pieces.empty() && isText(pieces.back()) && isText(next)) {
      pieces.back() = text(textOf(pieces.back()) + textOf(next));
    } else {
      pieces.push_back(next);
    }
  }
  ExprId whole = pieces.front();
  for (std::size_t i = 1; i < pieces.size(); ++i) whole = operation(Op::Concat, {whole, pieces[i]});
  return whole;
}

ExprId Maker::intrinsic(const std::string& name, std::vector<ExprId> arguments,
                        TypeId result) const {
  Function function{.name = name,
                    .span = span_,
                    .result = result,
                    .intrinsic = intrinsicNamed(name),
                    .hasFixedResult = true,
                    .isStandard = true};
  for (const ExprId argument : arguments) function.parameters.push_back(nameFor("x", argument));
  return call(model_->functions.add(std::move(function)), std::move(arguments));
}

ExprId Maker::fixed(ExprId value) const {
  const Expr& expr = (*model_)[value];
  return expr.isFixed() ? value : intrinsic("fix", {value}, expr.type);
}

ExprId Maker::listing(const char* brackets, Clauses clauses, ExprId each) const {
  const ExprId parts = fold(Reduction::List, std::move(clauses), each);
  return concatenation({text({brackets[0]}), intrinsic("join", {text(", "), parts}, stringType),
                        text({brackets[1]})});
}

ExprId Maker::formatted(const Call& node, std::optional<ExprId> width, ExprId plain) const {
  const Function& function = model_->functions[node.function];
  if (function.intrinsic != Intrinsic::Show && function.intrinsic != Intrinsic::Format) {
    throw Error(
        span_, "'" + function.name + "' cannot show values of extended or union types; use 'show'");
  }
  return width ? intrinsic("format_justify_string", {*width, plain}, stringType) : plain;
}

bool makesText(const Function& function) {
  return function.intrinsic && function.result == stringType;
}

}  // namespace calque::passes
