#pragma once

#include <set>
#include <string>

#include "ir/model.hpp"

namespace calque::passes {

/// Calls of the target's own global constraints. The arguments are lists, as `ir/calls.hpp` has
/// them, and values that point into a list count from 1.
class Natives {
 public:
  enum class Global : std::uint8_t {
    Cardinality,  // values, a cover of all their domains, counts
    Circuit,      // two or more successors
    Inverse,      // two lists of one length, not empty
    Loads,        // loads, the bin of each item, weights from 0 up; none empty
    LexOrder,     // lesser, greater or equal; of one length
  };

  Natives(ir::Model& model, const std::set<std::string>& names) : model_(model), names_(names) {}

  bool has(Global global) const;
  /// Else the lists of `LexOrder` must hold integers.
  bool ordersBooleans() const;
  ir::ExprId call(Global global, Span span, std::vector<ir::ExprId> arguments) const;

 private:
  ir::Model& model_;
  const std::set<std::string>& names_;
};

}  // namespace calque::passes
