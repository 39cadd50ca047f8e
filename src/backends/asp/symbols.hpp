#pragma once

#include <deque>
#include <map>
#include <string>

#include "backends/asp/syntax.hpp"
#include "backends/names.hpp"
#include "ir/model.hpp"

namespace calque::backends::asp {

/// Whether `word` can be written as a constant or as the name of a predicate.
bool isIdentifier(const std::string& word);

/// The predicates and variables of one program. The declarations get their names first and by the
/// model alone, so a program and a data file agree.
class Symbols {
 public:
  explicit Symbols(ir::Model& model);

  /// Its arguments are the indices, then the value or member unless the cells are Boolean.
  const Predicate& of(ir::DeclId decl) const { return *declared_.at(decl); }
  /// Pairs the position of each name with its spelling.
  const Predicate& spellingsOf(ir::EnumId enumeration) const { return *spellings_.at(enumeration); }
  /// Registers `predicate`, with a number after its name if that is taken.
  const Predicate& add(Predicate predicate);
  /// The name under which the source's `name` is shown.
  std::string shownName(const std::string& name);

  Term variable(std::string name);
  Term variableFor(ir::DeclId binder);
  /// Matches every atom of `decl`, with new variables.
  Atom patternOf(ir::DeclId decl);

 private:
  Predicate predicateFor(ir::DeclId id) const;

  ir::Model& model_;
  NamePool names_;
  std::deque<Predicate> predicates_;
  std::map<ir::DeclId, const Predicate*> declared_;
  std::map<ir::EnumId, const Predicate*> spellings_;
  std::map<std::string, const Predicate*> bySourceName_;
  Int variableCount_ = 0;
};

}  // namespace calque::backends::asp
