#include <fmt/core.h>

#include <map>
#include <utility>

#include "passes/common/cells.hpp"
#include "passes/common/items.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/widths/steps.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class DigitEncoding {
 public:
  DigitEncoding(Model& model, Measures& measures) : model_(model), measures_(measures) {}

  void run() {
    for (Item& item : std::exchange(model_.items, {})) {
      const auto* declaration = std::get_if<Declaration>(&item.content);
      if (declaration != nullptr && measures_.needsDigits(declaration->decl)) {
        encode(declaration->decl, std::move(item));
      } else {
        model_.items.push_back(std::move(item));
      }
    }
    if (digits_.empty()) return;
    Rewriter(model_, [&](ExprId id, Rewriter& self) { return rewrite(id, self); }).runOnProblem();
  }

 private:
  struct Digits {
    DeclId array;
    Int least;
  };

  /// The powers of two whose sums give every number from 0 to `largest`.
  ExprId weightsUpTo(Int largest, Span span) {
    std::vector<Value> weights{Value::integer(1)};
    while (weights.back().asInt() <= largest / 2)
      weights.push_back(Value::integer(weights.back().asInt() * 2));
    const Builder build(model_, span);
    const auto [known, isNew] = weights_.try_emplace(weights.size());
    if (isNew) {
      const TypeId type = model_.types.set(intType);
      known->second =
          appendDeclaration(model_, {.name = fmt::format("weights_{}", weights.size()),
                                     .span = span,
                                     .role = Role::Constant,
                                     .type = type,
                                     .definition = build.literal(Value::set(weights), type),
                                     .introduced = true});
    }
    return build.ref(known->second);
  }

  /// The variable stays, defined by its digits, for the view.
  void encode(DeclId id, Item item) {
    Decl& decl = model_[id];
    const Simplifier build(model_, decl.span);
    const Interval bounds = measures_.boundsOf(id);
    const ExprId domain = std::get<ElementOf>(std::exchange(decl.domain, {})).set;
    Decl array = decl;
    array.name += "_digit";
    array.introduced = true;
    for (Dimension& dimension : array.dimensions)
      dimension.binder = model_.declare(model_[dimension.binder]);
    array.dimensions.push_back(
        {build.local("w", intType), weightsUpTo(bounds.size() - 1, decl.span)});
    array.type = model_.types.array(array.dimensions.size(), boolType);
    digits_[id] = {model_.declare(std::move(array)), bounds.low};

    item.content = Declaration{digits_.at(id).array};
    addToDescription(item, fmt::format("{} is {}the sum of its binary digits", decl.name,
                                       bounds.low == 0 ? "" : fmt::format("{} plus ", bounds.low)));
    model_.items.push_back(std::move(item));
    const ExprId value = timesDigits(build.ownCell(id), build.integer(1));
    decl.definition = value;
    decl.existential = false;
    model_.items.push_back({.content = Declaration{id}, .continues = true});
    const ExprId fits =
        build.reduce(Reduction::Forall, cellClauses(decl), build.member(value, domain));
    model_.items.push_back({.content = Constraint{fits}, .continues = true});
  }

  /// `cell * factor`, with `factor` once for each digit that is set.
  ExprId timesDigits(ExprId cell, ExprId factor) {
    const Digits& digits = digits_.at(*declarationAt(model_, cell));
    const Simplifier build(model_, model_[cell].span);
    const DeclId weight = build.local("w", intType);
    const ExprId isSet =
        build.cell(digits.array, joined(indicesOf(model_, cell), {build.ref(weight)}));
    const ExprId sum =
        build.fold(Reduction::Sum,
                   {Clause::generator(weight, model_[digits.array].dimensions.back().set),
                    Clause::filter(isSet)},
                   build.apply(Op::Multiply, {build.ref(weight), factor}));
    if (digits.least == 0) return sum;
    return build.apply(Op::Add,
                       {sum, build.apply(Op::Multiply, {build.integer(digits.least), factor})});
  }

  bool isEncoded(ExprId expr) const {
    const std::optional<DeclId> decl = declarationAt(model_, expr);
    return decl && model_[expr].type == intType && digits_.contains(*decl);
  }

  ExprId withRewrittenIndices(ExprId cell, Rewriter& rewriter) {
    return model_[cell].as<Ref>() != nullptr ? cell : rewriter.rebuilt(cell);
  }

  std::optional<ExprId> rewrite(ExprId id, Rewriter& rewriter) {
    if (isEncoded(id))
      return timesDigits(withRewrittenIndices(id, rewriter),
                         Builder(model_, model_[id].span).integer(1));
    const Operation* product = model_[id].as(Op::Multiply);
    if (product == nullptr || !isEncoded(product->operands[0]) ||
        model_[product->operands[1]].isFixed())
      return std::nullopt;
    return timesDigits(withRewrittenIndices(product->operands[0], rewriter),
                       rewriter(product->operands[1]));
  }

  Model& model_;
  Measures& measures_;
  std::map<DeclId, Digits> digits_;
  /// By the number of digits.
  std::map<std::size_t, DeclId> weights_;
};

}  // namespace

void encodeInDigits(Model& model, Measures& measures) { DigitEncoding(model, measures).run(); }

}  // namespace calque::passes
