#include "frontends/esra/sets.hpp"

#include <algorithm>

namespace calque::frontends::esra {

using ir::ExprId;
using ir::Op;

bool isInfinite(const ir::Model& model, ExprId set) {
  const ir::Expr& expr = model[model.unfolded(set)];
  if (const ir::Operation* range = expr.as(Op::Range)) {
    return model[range->operands[0]].isOpenEnd() || model[range->operands[1]].isOpenEnd();
  }
  const ir::Operation* product = expr.as(Op::Product);
  return product != nullptr &&
         std::any_of(product->operands.begin(), product->operands.end(),
                     [&](ExprId factor) { return isInfinite(model, factor); });
}

std::size_t arityOf(const ir::Model& model, ExprId set) {
  return model.types.components(model.types.element(model[set].type)).size();
}

std::vector<ExprId> factorsOf(const ir::Model& model, ExprId set) {
  while (const auto* ref = model[set].as<ir::Ref>()) {
    const ir::Decl& decl = model[ref->decl];
    if (const auto* sides = std::get_if<ir::RelationOf>(&decl.domain)) {
      return {sides->left, sides->right};
    }
    const auto* subset = std::get_if<ir::SubsetOf>(&decl.domain);
    if (subset == nullptr && !decl.definition) break;
    set = subset != nullptr ? subset->universe : *decl.definition;
  }
  const ir::Operation* product = model[set].as(Op::Product);
  return product != nullptr ? product->operands : std::vector{set};
}

std::optional<std::size_t> leftArityOf(const ir::Model& model, ExprId set) {
  const std::vector<ExprId> factors = factorsOf(model, set);
  if (factors.size() > 1) return arityOf(model, set) - arityOf(model, factors.back());
  return arityOf(model, set) == 2 ? std::optional<std::size_t>(1) : std::nullopt;
}

ir::Mapping mappingOf(const ir::Model& model, ExprId set) {
  const auto* ref = model[set].as<ir::Ref>();
  const auto* sides =
      ref == nullptr ? nullptr : std::get_if<ir::RelationOf>(&model[ref->decl].domain);
  return sides == nullptr ? ir::Mapping::Relation : sides->mapping;
}

}  // namespace calque::frontends::esra
