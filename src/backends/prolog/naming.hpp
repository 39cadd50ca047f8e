#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "backends/names.hpp"
#include "backends/prolog/library.hpp"
#include "ir/model.hpp"

namespace calque::backends::prolog {

/// `i + 1` is `NextI`, and `i - 1` is `PreviousI`.
std::optional<std::string> nameOfStep(const ir::Model& model, const ir::Expr& expr);

/// The names of a program's predicates, and of the variables that stand for its declarations. They
/// depend on the declarations alone, so a program and its data file agree.
class Naming {
 public:
  Naming(const ir::Model& model, const Library& library);

  const std::string& predicate(ir::DeclId decl) const { return predicates_.at(decl); }
  const std::string& variable(ir::DeclId decl) const { return variables_.at(decl); }
  /// The predicate that lists the spellings of the enumeration whose members are `all`.
  const std::string& spellings(ir::DeclId all) const { return spellings_.at(all); }

  bool standsForDeclaration(const std::string& name) const { return variablePool_.isTaken(name); }
  std::string newPredicate(const std::string& wanted) { return predicatePool_.take(wanted); }

 private:
  NamePool predicatePool_;
  NamePool variablePool_;
  std::map<ir::DeclId, std::string> predicates_;
  std::map<ir::DeclId, std::string> variables_;
  std::map<ir::DeclId, std::string> spellings_;
};

}  // namespace calque::backends::prolog
