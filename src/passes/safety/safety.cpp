// Replaces partial operators by total ones and definedness conditions, in the model's semantics.
#include <utility>

#include "ir/traverse.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/pass.hpp"
#include "passes/safety/graphs.hpp"
#include "passes/safety/totaliser.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class Safety {
 public:
  Safety(Model& model, const PassOptions& options)
      : model_(model),
        totaliser_(model, options.known, options.accepted.contains(Feature::Search)) {}

  void run() {
    listFunctionsByArgument(model_);
    for (Item& item : std::exchange(model_.items, {})) {
      if (auto* constraint = std::get_if<Constraint>(&item.content)) {
        constraint->condition = totaliser_.constraint(constraint->condition);
      }
      const auto* declaration = std::get_if<Declaration>(&item.content);
      Decl* decl = declaration != nullptr ? &model_[declaration->decl] : nullptr;
      model_.items.push_back(std::move(item));
      if (decl != nullptr) replaceRoots(*decl, [&](ExprId root) { return partOf(*decl, root); });
    }
    for (Objective& objective : model_.objectives) {
      const Total cost = totaliser_.term(objective.cost, true);
      impose(totaliser_.definedness(cost), "The cost is defined.", false);
      const Simplifier build(model_, model_[cost.value].span);
      objective.cost = build.choice(cost.guard, cost.value, build.integer(0));
    }
    if (model_.search) model_.search = totaliser_.goal(*model_.search);
    if (model_.labelling) model_.labelling = totaliser_.goal(*model_.labelling);
    model_.safe = true;
  }

 private:
  void impose(ExprId condition, std::string description, bool continues) {
    if (model_.is(condition, true)) return;
    model_.items.push_back({Constraint{condition}, {}, std::move(description), continues});
  }

  /// An undefined part of a declaration is an error, reported with the data, unless the
  /// declaration says otherwise.
  ExprId partOf(const Decl& decl, ExprId root) {
    const bool isComputed = decl.role == Role::Variable && root == decl.definition;
    const Total total =
        root == decl.definition ? totaliser_.cell(decl, isComputed) : totaliser_.term(root, false);
    if (isComputed) {
      const Simplifier build(model_, decl.span);
      const ExprId always =
          build.reduce(Reduction::Forall, cellClauses(decl), totaliser_.definedness(total));
      impose(always, "Its definition is defined.", true);
      return build.choice(total.guard, total.value, build.filler(model_[root].type));
    }
    if (!decl.domainMayBeUndefined) return total.value;
    impose(totaliser_.definedness(total), "Its domain is defined.", true);
    const Operation* range = model_[total.value].as(Op::Range);
    if (range == nullptr || model_.is(total.guard, true)) return total.value;
    const Simplifier build(model_, decl.span);
    const auto end = [&](ExprId bound) {
      return build.choice(total.guard, bound, build.integer(0));
    };
    return build.range(end(range->operands[0]), end(range->operands[1]));
  }

  Model& model_;
  Totaliser totaliser_;
};

void makeSafe(Model& model, const PassOptions& options) {
  if (!options.accepted.contains(Feature::NamedCalls)) {
    Rewriter(model, [&](ExprId id, Rewriter& rewriter) -> std::optional<ExprId> {
      const Operation* named = model[id].as(Op::Annotated);
      return named != nullptr ? std::optional(rewriter(named->operands[0])) : std::nullopt;
    }).run();
  }
  Safety(model, options).run();
}

}  // namespace

const Pass& safetyPass() {
  static const Pass pass{"safety",
                         {Feature::Unexpanded, Feature::Functions, Feature::Unions, Feature::Rules},
                         {Feature::Undefinedness},
                         makeSafe};
  return pass;
}

}  // namespace calque::passes
