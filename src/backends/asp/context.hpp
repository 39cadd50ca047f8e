#pragma once

#include <map>
#include <set>
#include <vector>

#include "backends/asp/joins.hpp"
#include "backends/asp/listing.hpp"
#include "backends/asp/symbols.hpp"
#include "backends/backend.hpp"

namespace calque::backends::asp {

/// A generator, or else a condition that has the value `truth`.
struct Step {
  std::optional<ir::DeclId> binder;
  ir::ExprId expr;
  bool truth = true;

  bool operator==(const Step&) const = default;
};

/// What a derived predicate says about its expression.
enum class Reading : std::uint8_t { Holds, Fails, Value, Members, Elements };

/// A derived predicate, which is complete for the bindings that `steps` lead to.
struct Derivation {
  std::vector<Step> steps;
  const Predicate* predicate;
};

/// What all the rules of one program share.
class Context {
  // First, since `joins` reads them.
  ir::Model promised_;
  ir::Ranges anyData_;

 public:
  Context(const ir::Model& source, Purpose purpose);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  /// A copy, to which the translation adds formulas.
  ir::Model model;
  Symbols symbols;
  Joins joins;
  Listing listing;
  std::map<std::pair<ir::ExprId, Reading>, std::vector<Derivation>> derivations;
  /// Of a variable: the predicate that tells which numbers each of its cells reaches.
  std::map<ir::DeclId, const Predicate*> thresholds;
  /// The scalar sets whose predicates some rule uses.
  std::set<ir::DeclId> usedSets;
  /// What the rules being written are for, if that is a declaration.
  const Predicate* declaring = nullptr;

  /// Of a term of the source, for all the data that the program may be run with.
  ir::Interval boundsOf(ir::ExprId term) { return anyData_.of(term); }
  /// Throws if `values`, which the translation computes on the way to `term`, are too large.
  void checkFits(ir::Interval values, ir::ExprId term) const;

  /// Tidies `rule` and adds it to the listing, unless its body cannot hold.
  void emit(Rule rule);
};

}  // namespace calque::backends::asp
