#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "backends/names.hpp"
#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// The MiniZinc spelling of each name. Those that the program uses do not depend on the data.
class Symbols {
 public:
  explicit Symbols(const ir::Model& model);

  const std::string& of(ir::DeclId decl) const { return decls_.at(decl); }
  const std::string& ofEnumeration(ir::TypeId type) const;
  const std::vector<std::string>& members(ir::EnumId id) const { return members_.at(id); }
  /// The array of the members' spellings in the source, unless `show` gives them anyway.
  const std::string* spellingTable(ir::EnumId id) const;

  const std::string& objective() const { return objective_; }

  /// Names a binder, until the matching `unbind`.
  const std::string& bind(ir::DeclId binder);
  void unbind(ir::DeclId binder);

  /// A further name at the top level of the program.
  std::string newName(const std::string& wanted);

 private:
  bool showsAsInSource(ir::EnumId id) const;
  void nameMembers(ir::EnumId id);

  const ir::Model& model_;
  NamePool pool_;
  /// The names that the program mentions; a binder may hide any other.
  NamePool programPool_;
  std::map<ir::DeclId, std::string> decls_;
  std::map<ir::DeclId, std::vector<std::string>> hidden_;
  std::map<ir::EnumId, std::vector<std::string>> members_;
  std::map<ir::EnumId, std::string> tables_;
  std::string objective_;
};

}  // namespace calque::backends::minizinc
