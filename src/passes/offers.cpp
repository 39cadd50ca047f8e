// Uses the target's own constraint where a front end offers one beside its decomposition.
#include "ir/builder.hpp"
#include "ir/calls.hpp"
#include "ir/traverse.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

using namespace ir;

namespace {

std::optional<NamedCall> offerOf(const Model& model, ExprId expr) {
  std::optional<NamedCall> call = namedCallOf(model, expr);
  return call && model.functions[call->function].isStandard ? call : std::nullopt;
}

/// `condition`, which must hold, with the offers taken that must hold too.
ExprId withNatives(Model& model, ExprId condition, const std::set<std::string>& natives) {
  const Expr& expr = model[condition];
  const std::optional<NamedCall> offer = offerOf(model, condition);
  if (offer && natives.contains(model.functions[offer->function].name)) {
    std::vector<ExprId> arguments;
    for (const NamedCall::Argument& each : offer->arguments) arguments.push_back(each.value);
    return nativeCall(model, expr.span, model.functions[offer->function].name, arguments);
  }
  Node node = expr.node;
  const auto descend = [&](ExprId& part) { part = withNatives(model, part, natives); };
  auto* operation = std::get_if<Operation>(&node);
  if (expr.as(Reduction::Forall) != nullptr) {
    descend(std::get<Fold>(node).body);
  } else if (expr.as(Op::And) != nullptr) {
    forEachChild(node, descend);
  } else if (expr.as(Op::If) != nullptr || expr.as(Op::Require) != nullptr) {
    for (std::size_t i = 1; i < operation->operands.size(); ++i) descend(operation->operands[i]);
  } else if (expr.as(Op::Annotated) != nullptr) {
    descend(operation->operands[0]);
  }
  return Builder(model, expr.span).typed(std::move(node), expr.type);
}

void takeOffers(Model& model, const PassOptions& options) {
  bool hasOffer = false;
  forEachNode(model, rootsOf(model), [&](ExprId id) { hasOffer = hasOffer || offerOf(model, id); });
  if (!hasOffer) return;
  for (Item& item : model.items) {
    if (auto* constraint = std::get_if<Constraint>(&item.content)) {
      constraint->condition = withNatives(model, constraint->condition, options.natives);
    }
  }
  Rewriter(model, [&](ExprId id, Rewriter& rewriter) -> std::optional<ExprId> {
    const std::optional<NamedCall> offer = offerOf(model, id);
    if (offer) return rewriter(offer->body);
    if (model[id].as(Op::If) == nullptr) return std::nullopt;
    // The condition may only have told whether the offer fits.
    const ExprId both = rewriter.rebuilt(id);
    const std::vector<ExprId>& parts = model[both].as(Op::If)->operands;
    return parts[1] == parts[2] && offerOf(model, model[id].as(Op::If)->operands[1]) ? parts[1]
                                                                                     : both;
  }).run();
}

}  // namespace

const Pass& offersPass() {
  static const Pass pass{"offers", {Feature::Unexpanded}, {}, takeOffers};
  return pass;
}

}  // namespace calque::passes
