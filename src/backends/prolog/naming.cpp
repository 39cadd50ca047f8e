#include "backends/prolog/naming.hpp"

#include "support/text.hpp"

namespace calque::backends::prolog {
namespace {

std::set<std::string> reservedPredicates(const Library& library) {
  std::set<std::string> names = library.reservedNames();
  names.insert({"main", "solution", "optimum", "answers", "model", "objective", "view", "strategy",
                "reference_content", "seen_solution", "vector_max", "quoted_names"});
  return names;
}

std::string predicateName(const ir::Decl& decl) {
  std::string name = snakeCase(asciiIdentifier(decl.name));
  if (decl.role != ir::Role::Variable) return name;
  return (decl.isFree() ? "declare_" : "define_") + name;
}

}  // namespace

std::optional<std::string> nameOfStep(const ir::Model& model, const ir::Expr& expr) {
  const bool adds = expr.as(ir::Op::Add) != nullptr;
  const ir::Operation* step = expr.as(adds ? ir::Op::Add : ir::Op::Subtract);
  const auto* ref = step != nullptr ? model[step->operands[0]].as<ir::Ref>() : nullptr;
  if (ref == nullptr || model.integerOf(step->operands[1]) != 1) return std::nullopt;
  return (adds ? "Next" : "Previous") + variableName(model[ref->decl].name);
}

Naming::Naming(const ir::Model& model, const Library& library)
    : predicatePool_(reservedPredicates(library)), variablePool_({"Objective", "VectorMax"}) {
  const std::vector<ir::DeclId> declarations = model.declarations();
  // The source's own names choose first.
  for (const bool introduced : {false, true}) {
    for (const ir::DeclId decl : declarations) {
      if (model[decl].introduced != introduced) continue;
      predicates_[decl] = predicatePool_.take(predicateName(model[decl]));
      variables_[decl] = variablePool_.take(variableName(model[decl].name));
    }
  }
  for (const ir::Enumeration& enumeration : model.enumerations) {
    spellings_[enumeration.all] =
        predicatePool_.take(predicateName(model[enumeration.all]) + "_names");
  }
}

}  // namespace calque::backends::prolog
