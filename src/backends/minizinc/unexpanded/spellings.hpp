#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "backends/names.hpp"
#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// The names of an unexpanded model. Each is the source's, unless MiniZinc would take it for
/// something else. Those that the program uses do not depend on the data.
class Spellings {
 public:
  explicit Spellings(const ir::Model& model);

  const std::string& of(ir::DeclId decl) const { return decls_.at(decl); }
  const std::string& ofEnumeration(ir::TypeId type) const;
  const std::string& ofMember(ir::EnumId id, const std::string& spelling) const;
  /// Of a function that the program defines or declares.
  const std::string& of(ir::FunctionId id);

  /// Names a local for `scope`. It hides another name only if `scope` does not read that.
  const std::string& bind(ir::DeclId local, const std::vector<ir::ExprId>& scope);
  /// Gives `local` the name that `other` has.
  void alias(ir::DeclId local, ir::DeclId other) { decls_[local] = of(other); }

  /// Ends the scopes of the locals that are bound during its life.
  class Scope {
   public:
    explicit Scope(Spellings& names)
        : names_(names), outer_(std::exchange(names.innermost_, names.bound_.size())) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { names_.bound_.resize(std::exchange(names_.innermost_, outer_)); }

   private:
    Spellings& names_;
    std::size_t outer_;
  };

 private:
  std::string take(const std::string& wanted);
  bool wouldCapture(const std::string& name, const std::vector<ir::ExprId>& scope) const;
  void nameMembers(bool ofData);
  std::string shapeOf(const ir::Function& function) const;

  const ir::Model& model_;
  NamePool pool_;
  /// What no local may hide: reserved words, and what the printer may mention by itself.
  std::set<std::string> fixtures_;
  std::set<std::string> globals_;
  std::vector<std::string> bound_;
  /// Where the names of the innermost scope start in `bound_`.
  std::size_t innermost_ = 0;
  std::map<ir::DeclId, std::string> decls_;
  std::map<std::pair<ir::EnumId, std::string>, std::string> members_;
  std::map<ir::FunctionId, std::string> functions_;
  /// Each name of a function, with the shapes of its overloads.
  std::set<std::pair<std::string, std::string>> signatures_;
  bool usesGlobals_ = false;
};

/// `name`, in quotes if it needs them.
std::string identifier(const std::string& name);

}  // namespace calque::backends::minizinc
