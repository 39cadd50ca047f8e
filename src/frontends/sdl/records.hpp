#pragma once

#include <map>

#include "frontends/sdl/syntax.hpp"

namespace calque::frontends::sdl {

/// The records of a model, by name.
class Records {
 public:
  /// Adds the records that `syntax` declares to `model`, and reports their faults.
  Records(const Syntax& syntax, ir::Model& model, Diagnostics& diagnostics);

  /// Throws `Error` if there is none.
  ir::RecordId named(const Tree& name) const;

 private:
  void declare(const std::vector<const RecordSyntax*>& all, Diagnostics& diagnostics);
  void addAttribute(ir::Record& record, const AttributeSyntax& attribute);
  std::size_t countLeaves(ir::RecordId id, std::vector<ir::RecordId>& enclosing);

  ir::Model& model_;
  std::map<std::string, ir::RecordId> ids_;
  std::map<ir::RecordId, std::size_t> leafCounts_;
};

}  // namespace calque::frontends::sdl
