#pragma once

#include <functional>
#include <vector>

#include "frontends/minizinc/typing/types.hpp"
#include "ir/builder.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends::minizinc {

/// A typed expression. It is `var` exactly if its node is not fixed.
struct Term {
  ir::ExprId expr{};
  ir::TypeId type{};
  /// What indexes each dimension of an array: integers or an enumeration.
  std::vector<ir::TypeId> indices;
  /// A record has these in place of `expr`. An array of records is a record of arrays.
  std::vector<Term> fields;

  bool isRecord() const { return !fields.empty(); }
};
using Terms = std::vector<Term>;

/// The terms within `term` that are no records, in order.
Terms leavesOf(const Term& term);
/// The nodes of terms that are no records.
std::vector<ir::ExprId> exprsOf(const Terms& terms);

/// Builds and converts terms at one span. Throws `Error` where their types do not allow it.
class TermBuilder : public ir::Builder {
 public:
  TermBuilder(ir::Model& model, Span span) : Builder(model, span), model_(model), span_(span) {}

  /// An array is indexed by integers unless `indices` says otherwise.
  Term term(ir::ExprId expr, std::vector<ir::TypeId> indices = {}) const;
  /// With `indices`, an array of records whose fields are those arrays.
  Term record(std::vector<std::string> names, Terms fields, std::vector<ir::TypeId> indices) const;
  /// What `make` gives for the corresponding leaves of `alike`, which have the same fields.
  /// `indices` are those of the result.
  Term byLeaf(const Terms& alike, const std::vector<ir::TypeId>& indices,
              const std::function<Term(const Terms&)>& make) const;

  bool isVar(const Term& term) const;
  std::string describe(const Term& term) const;

  Term coerced(const Term& from, ir::TypeId type) const;
  /// With integers wherever its type was still open.
  Term settled(const Term& from) const;
  /// Converts all to their common type. `what` names them in an error.
  void unify(Terms& terms, std::string_view what) const;

  ir::ExprId range(ir::ExprId low, ir::ExprId high) const;
  ir::ExprId allIntegers() const;
  /// The domain that restricts nothing.
  ir::ExprId noDomain() const;
  /// All members of an enumeration or of an extended type; else all integers.
  ir::ExprId universeOf(ir::TypeId type) const;
  /// `ordinal` moved by `offset`, without a check that an enumeration has such a member.
  ir::ExprId shifted(ir::ExprId ordinal, Int offset) const;
  ir::ExprId indexSet(const Term& array, std::size_t dimension) const;
  /// A new local for the index of a dimension.
  ir::DeclId binder(std::size_t dimension, ir::TypeId type) const;
  /// Adds a generator for each dimension to `clauses`, and gives the cell at their binders.
  Term eachCell(const Term& array, ir::Clauses& clauses) const;
  /// The array with a dimension for each of `generators`.
  ir::ExprId arrayOver(const ir::Clauses& generators, ir::ExprId cell) const;
  ir::ExprId conjunction(std::vector<ir::ExprId> conditions) const;

 private:
  ir::ExprId converted(ir::ExprId expr, ir::TypeId type) const;
  std::optional<ir::ExprId> convertedInside(ir::ExprId expr, ir::TypeId type) const;
  ir::ExprId convertedScalar(ir::ExprId expr, ir::TypeId type) const;

  ir::Model& model_;
  Span span_;
};

}  // namespace calque::frontends::minizinc
