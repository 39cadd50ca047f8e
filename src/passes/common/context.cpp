#include "passes/common/context.hpp"

#include <algorithm>

#include "passes/common/clauses.hpp"

namespace calque::passes {

using namespace ir;

std::optional<Singled> singleOut(const Model& model, const Context& context, ExprId term) {
  const auto* ref = model[term].as<Ref>();
  if (ref == nullptr) return std::nullopt;
  const auto found = std::find_if(context.begin(), context.end(),
                                  [&](const Clause& clause) { return clause.binder == ref->decl; });
  if (found == context.end()) return std::nullopt;
  Singled split{*found, {context.begin(), found}};
  for (auto later = std::next(found); later != context.end(); ++later) {
    if (dependsOn(model, later->expr, {*found})) return std::nullopt;
    split.rest.push_back(*later);
  }
  return split;
}

}  // namespace calque::passes
