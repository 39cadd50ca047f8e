#pragma once

#include <functional>

#include "frontends/casper/lower/data.hpp"

namespace calque::frontends::casper {

/// The operations on values that need no syntax tree.
class Values {
 public:
  Values(Terms& terms, Data& data) : terms_(terms), data_(data) {}

  // These throw `Error` at a value of another kind.
  const List& list(const Value& value) const;
  const Value& field(const Value& record, const std::string& name) const;
  /// An integer or a string. A reference is read.
  ir::ExprId scalar(const Value& value);
  /// A formula that is no search formula.
  ir::ExprId logic(const Value& value);
  /// A formula as a search runs it.
  ir::ExprId search(const Value& value);
  /// Whether the value is a search formula or a goal.
  bool isSearch(const Value& value) const;

  Value substituted(const Value& value, const ir::Replacements& replacements);
  Value lookUp(const Names& names, const std::string& name);

  Sweep sweepOf(const List& list);
  /// The element for one value of the sweep's binder.
  Value at(const Sweep& sweep, ir::ExprId position);
  ir::ExprId lengthOf(const List& list) const;
  /// One of two values, by a fixed condition.
  Value choose(ir::ExprId condition, const Value& then, const Value& otherwise);

 private:
  [[noreturn]] void misplaced(ir::ExprId search) const;
  ir::ExprId searchOf(ir::ExprId formula);
  ir::ExprId labelling(ir::ExprId formula, ir::ExprId term, ir::ExprId set);
  std::vector<ir::ExprId> alike(const std::vector<Value>& scalars);
  Value chooseList(ir::ExprId condition, const List& then, const List& otherwise);
  Value select(ir::ExprId index, const std::vector<Value>& items);
  Value fieldwise(const std::vector<Value>& records,
                  const std::function<Value(const std::vector<Value>&)>& join);

  Terms& terms_;
  Data& data_;
  std::unordered_map<ir::ExprId, ir::ExprId> searches_;
};

/// Throws `Error` if `goal` is an optimiser, which may stand only at the end of the program.
void checkNoOptimiser(const Goal& goal);

}  // namespace calque::frontends::casper
