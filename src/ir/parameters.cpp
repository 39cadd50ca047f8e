#include "ir/parameters.hpp"

#include <algorithm>

namespace calque::ir {

bool hasParameters(const Model& model) {
  const std::vector<DeclId> declarations = model.declarations();
  return std::any_of(declarations.begin(), declarations.end(),
                     [&](DeclId decl) { return model[decl].role == Role::Parameter; });
}

Model withoutData(Model model) {
  for (const DeclId decl : model.declarations()) {
    if (model[decl].role != Role::Parameter) continue;
    model[decl].value.reset();
    model.hasData = false;
  }
  return model;
}

}  // namespace calque::ir
