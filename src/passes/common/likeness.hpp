#pragma once

#include <map>
#include <vector>

#include "ir/model.hpp"

namespace calque::passes {

/// Numbers expressions so that two have one number if they differ only in the names of their
/// binders and in the order of operands that commute.
class Likeness {
 public:
  explicit Likeness(const ir::Model& model) : model_(model) {}

  Int of(ir::ExprId expr);
  /// Whether exchanging the free locals `a` and `b` leaves `clauses` and `body` alike.
  bool isSymmetric(const ir::Clauses& clauses, ir::ExprId body, ir::DeclId a, ir::DeclId b);

 private:
  using Key = std::vector<Int>;

  Int ofLocal(ir::DeclId local) const;
  Key ofOperation(const ir::Operation& node);
  Key ofFold(const ir::Clauses& clauses, ir::ExprId body);

  const ir::Model& model_;
  std::vector<ir::DeclId> bound_;
  std::map<ir::DeclId, ir::DeclId> exchanged_;
  /// By the expression and what its free locals stand for.
  std::map<Key, Int> known_;
  std::map<Key, Int> numbers_;
};

}  // namespace calque::passes
