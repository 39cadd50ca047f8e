#pragma once

#include <map>
#include <optional>
#include <span>
#include <unordered_map>

#include "ir/bounds/ranges.hpp"
#include "ir/model.hpp"

namespace calque::backends::prolog {

// What the form of an expression tells, whatever the data.

/// `expr` without the casts around it, which Prolog does not need.
ir::ExprId bare(const ir::Model& model, ir::ExprId expr);

/// The value of an integer or name that the model spells out.
std::optional<Int> literalNumber(const ir::Model& model, ir::ExprId expr);

/// The expression that defines `set`, looking through the names of constants.
const ir::Expr& definitionOf(const ir::Model& model, ir::ExprId set);
/// The value of a set that the model spells out.
std::optional<ir::Value> literalSet(const ir::Model& model, ir::ExprId set);
/// The ends of a set without gaps that the model spells out.
std::optional<ir::Interval> literalRange(const ir::Model& model, ir::ExprId set);
/// Whether the set is all members of an enumeration.
bool isEnumeration(const ir::Model& model, ir::ExprId set);
/// Whether the set has no gaps, so that its ends describe it.
bool isRange(const ir::Model& model, ir::ExprId set);
/// Whether the set has exactly one member.
bool isPoint(const ir::Model& model, ir::ExprId set);
/// Whether the set has an open end, so that it cannot be listed.
bool isInfinite(const ir::Model& model, ir::ExprId set);
/// The index set of one dimension of a declared array; an `ArrayOf` has none.
std::optional<ir::ExprId> indexSetOf(const ir::Model& model, ir::ExprId array,
                                     std::size_t dimension);

/// Tells which expressions have a value wherever their locals are bound. Only these may be
/// computed ahead of a filter, a condition or a loop that may be empty.
class Totality {
 public:
  Totality(const ir::Model& model, ir::Ranges& ranges);

  bool of(ir::ExprId expr);
  /// Whether the first `indices` of `array` always lie in their sets.
  bool ofLookup(ir::ExprId array, std::span<const ir::ExprId> indices);

 private:
  bool ofOperator(const ir::Expr& expr);
  bool liesIn(ir::ExprId index, ir::ExprId set);

  const ir::Model& model_;
  ir::Ranges& ranges_;
  std::map<ir::DeclId, ir::ExprId> setOfBinder_;
  std::unordered_map<ir::ExprId, bool> known_;
};

}  // namespace calque::backends::prolog
