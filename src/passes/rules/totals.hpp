#pragma once

#include "passes/rules/budget.hpp"
#include "passes/rules/query.hpp"

namespace calque::passes::rules {

/// Distinct tuples, each with the conditions under which it is there.
class Gathering {
 public:
  struct Entry {
    /// The first value of the tuple.
    Symbol value;
    /// One that is empty makes the tuple certain.
    std::vector<Literals> conditions;
  };

  explicit Gathering(std::size_t width) : tuples_(width) {}

  void add(std::span<const Symbol> tuple, std::span<const Literal> condition);
  std::vector<Entry>& entries() { return entries_; }

 private:
  TupleSet tuples_;
  std::vector<Entry> entries_;
};

/// Turns the gathered tuples of one aggregate or penalty into nodes of a ground program.
class Totals {
 public:
  /// The tuples under one binding of the outer variables.
  struct Instance {
    /// Each with one condition.
    std::vector<Gathering::Entry> entries;
    /// What a comparison with a value has come to: nothing if it cannot hold.
    std::map<Symbol, std::optional<Literals>> verdicts;
    std::optional<std::uint32_t> sum;
  };

  /// Unless it `emits`, it adds no node, and its literals only say that something is uncertain.
  Totals(GroundProgram& program, Budget& budget, std::size_t item, bool emits)
      : program_(program), budget_(budget), item_(item), emits_(emits) {}

  Instance instanceOf(Gathering gathering);
  /// The values that the aggregate may have.
  Symbols valuesOf(ir::Aggregation function, const Instance& instance) const;
  /// The conjunction under which `total` holds with `bound`, or nothing if it cannot.
  const std::optional<Literals>& compare(const Total& total, Instance& instance, Symbol bound);
  Literal addSum(Rows rows);

 private:
  using Weigh = std::function<Int(Symbol)>;

  FamilyId family(std::optional<FamilyId>& id, Family::Kind kind);
  std::optional<Literals> compareExtreme(const Total& total, const Instance& instance,
                                         Symbol bound);
  std::optional<Literals> compareSum(const Instance& instance, const Weigh& weigh, ir::Op op,
                                     Symbol bound, std::optional<std::uint32_t>& sum);
  Literal addLimit(ir::Op op, std::uint32_t sum, Int bound);

  GroundProgram& program_;
  Budget& budget_;
  std::size_t item_;
  bool emits_;
  std::optional<FamilyId> alternatives_;
  std::optional<FamilyId> sums_;
  std::map<ir::Op, FamilyId> limits_;
};

}  // namespace calque::passes::rules
