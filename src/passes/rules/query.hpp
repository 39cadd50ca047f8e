// Rules as the grounder runs them: records are flat rows, and variables are numbered slots.
#pragma once

#include "ir/program.hpp"
#include "passes/rules/symbols.hpp"

namespace calque::passes::rules {

struct Term {
  enum class Kind : std::uint8_t {
    Constant,
    Slot,
    Operation,
    Pack,  // the record with the id `number`, made of the operands
    Part,  // of the first operand, if it is such a record, the attribute that the second gives
  };

  Kind kind = Kind::Constant;
  Int number = 0;
  ir::Op op{};
  std::vector<Term> operands;

  bool isSlot() const { return kind == Kind::Slot; }
  std::size_t slot() const { return static_cast<std::size_t>(number); }
  bool isRange() const { return kind == Kind::Operation && op == ir::Op::Range; }
};

/// In a query, each leaf is a constant or a slot.
struct Pattern {
  ir::RecordId record;
  std::vector<Term> leaves;
};

struct Test {
  ir::Op op;
  Term left;
  Term right;
};

struct Total;

/// A conjunction in no order.
struct Query {
  std::vector<Pattern> present;
  std::vector<Pattern> absent;
  std::vector<Test> tests;
  std::vector<Total> totals;
};

struct Branch {
  std::vector<Term> tuple;
  Query query;
};

/// An aggregate. A negated atom with open places is a count of none.
struct Total {
  ir::Aggregation function;
  std::vector<Branch> branches;
  ir::Op op;
  /// A constant or a slot.
  Term bound;
  /// The outer slots that the branches read.
  std::vector<std::size_t> inputs;
};

/// A rule with at most one head.
struct Task {
  enum class Kind : std::uint8_t { Derive, Choose, Deny, Pay };

  Kind kind = Kind::Deny;
  /// The place of its rule among the model's items.
  std::size_t item = 0;
  Span span;
  Query query;
  ir::RecordId record{};
  /// The leaves of the head, or the cost, level and identity of a payment.
  std::vector<Term> outputs;
  std::size_t slotCount = 0;

  bool hasHead() const { return kind == Kind::Derive || kind == Kind::Choose; }
};

/// A choice gives a task for each element, and a denial for each bound.
std::vector<Task> tasksOf(const ir::Model& model, SymbolTable& symbols);

/// Whether its head may hold a value that no record in its body has.
bool invents(const Task& task);

/// A stratum with the tasks that derive its records.
struct Layer {
  ir::Stratum stratum;
  std::vector<const Task*> tasks;
};
std::vector<Layer> layersOf(const ir::Model& model, const std::vector<Task>& tasks);

// The leaves of a value are its parts whose types are no records.

void forEachLeaf(const ir::Model& model, const ir::Value& value, ir::TypeId type,
                 const std::function<void(const ir::Value&)>& visit);
std::size_t leafCount(const ir::Model& model, ir::TypeId type);

/// Whether `test` holds of some record that the branches of `total` read.
bool reads(const Total& total, const std::function<bool(ir::RecordId)>& test);

}  // namespace calque::passes::rules
