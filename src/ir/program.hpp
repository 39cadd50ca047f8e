// What the rules of a model say as a whole.
#pragma once

#include "ir/model.hpp"

namespace calque::ir {

/// Whether the model is a logic program: its items are relations, rules and verbatim text.
bool hasRules(const Model& model);
std::vector<const Rule*> rulesOf(const Model& model);
std::vector<const Verbatim*> verbatimsOf(const Model& model);

/// The record of which `decl` is the relation.
std::optional<RecordId> recordDeclaredBy(const Model& model, DeclId decl);
/// In the order of the view.
std::vector<RecordId> shownRecordsOf(const Model& model);
/// The names of the records that some body reads and no rule derives.
std::vector<std::string> inputsOf(const Model& model);
/// The levels that penalties give as literals.
std::set<Int> constantLevelsOf(const Model& model);

/// A member of a literal list of records, which is how the view of a ground program names them.
struct Listed {
  const std::vector<Value>& values;
  ExprId index;
};
std::optional<Listed> listedIn(const Model& model, ExprId expr);

/// Records that all depend on each other.
struct Stratum {
  std::vector<RecordId> records;
  bool isRecursive = false;
};

/// Each depends only on itself and on those before it.
std::vector<Stratum> strataOf(const Model& model);

/// Whether two assignments or stable models may be one solution.
bool hidesChoices(const Model& model);
/// The free variables whose values a solver reports: all that the view or an objective may read.
/// Before expansion the defined ones too, since a definition may leave the solver a choice.
std::vector<DeclId> reportedVariablesOf(const Model& model);

}  // namespace calque::ir
