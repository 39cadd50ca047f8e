#include "ir/set_rows.hpp"

#include <algorithm>

#include "ir/builder.hpp"

namespace calque::ir {
namespace {

/// No source can spell it.
constexpr const char* rowsAsSets = "rows as sets";

}  // namespace

void holdRowsAsSets(Model& model, DeclId array) {
  const Span span = model[array].span;
  const FunctionId hint =
      model.functions.add({.name = rowsAsSets, .span = span, .result = annotationType});
  const ExprId annotation = Builder(model, span).typed(Call{hint, {}}, annotationType);
  model[array].annotations.push_back(annotation);
}

bool holdsRowsAsSets(const Model& model, DeclId array) {
  return std::ranges::any_of(model[array].annotations, [&](ExprId annotation) {
    const auto* call = model[annotation].as<Call>();
    return call != nullptr && model.functions[call->function].name == rowsAsSets;
  });
}

}  // namespace calque::ir
