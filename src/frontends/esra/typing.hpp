#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontends/esra/sorts.hpp"
#include "ir/model.hpp"

namespace calque::frontends::esra {

/// The types of one check of the model, and the names that belong to them. A sort that is not
/// settled yet has an enumeration that stands in for it; such a check is never the last.
class Typing {
 public:
  Typing(ir::Model& model, Sorts& sorts);

  /// Declares the parameter `dom` called `name`, as a type of its own or as a set of integers.
  ir::DeclId declareDataDomain(const Tree& name);
  /// Declares the `dom` called `name` as a new type of `members`, which are distinct.
  ir::DeclId declareNames(const Tree& name, const std::vector<std::string>& members);

  /// Whether a `dom` of the model lists this name.
  bool isListed(const std::string& spelling) const { return listed_.contains(spelling); }
  bool hasDataDomain() const { return !dataDomains_.empty(); }
  /// The name, which is listed, as a member of the `dom` that lists it.
  ir::ExprId listedName(const Tree& name);
  /// Throws `Error` if the type that its uses give it cannot have this name.
  ir::ExprId quotedName(const Tree& name);
  ir::TypeId memberOfEmptySet(const Tree& set);

  /// Whether they are one type, or will be in the next check.
  bool agree(ir::TypeId a, ir::TypeId b);
  /// Whether a value of this type may stand for the set that holds only it.
  bool isSingleton(ir::TypeId type);
  /// Decides the sorts that no use has decided. Throws `Error` at a name that fits no domain.
  void applyDefaults();

  /// `an integer`, `a subset of 'Colours'`.
  std::string describe(ir::TypeId type) const;

 private:
  struct Member {
    ir::TypeId type;
    Int position;
  };

  ir::DeclId declareEnumeration(const Tree& name, SortId sort);
  ir::TypeId typeOf(const Tree& node, SortId sort);
  ir::ExprId mention(const Tree& name, ir::TypeId type);
  ir::Enumeration& enumerationOf(ir::TypeId type) const;
  std::string domainName(ir::TypeId type) const;
  std::string signature(ir::TypeId tuple) const;

  ir::Model& model_;
  Sorts& sorts_;
  std::map<SortId, ir::TypeId> types_;
  std::map<ir::TypeId, SortId> sortsOfTypes_;
  std::map<std::string, Member> listed_;
  std::map<std::pair<ir::TypeId, std::string>, ir::DeclId> mentions_;
  std::vector<SortId> dataDomains_;
  std::vector<const Tree*> quotedNames_;
  std::vector<SortId> emptySets_;
};

}  // namespace calque::frontends::esra
