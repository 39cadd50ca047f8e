#pragma once

#include <map>
#include <string>
#include <vector>

#include "frontends/casper/lower/terms.hpp"
#include "frontends/casper/lower/value.hpp"
#include "frontends/casper/shape.hpp"
#include "frontends/data/datum.hpp"

namespace calque::frontends::casper {

/// The fixed declarations of the model. Lists and records are parallel arrays, padded or packed
/// where the lists differ in length. Strings are the members of one enumeration.
class Data {
 public:
  Data(Terms& terms, const Sources& sources, bool hasParameters)
      : terms_(terms), sources_(sources), hasParameters_(hasParameters) {}

  /// Declares the arrays of `datum`, which is null without data. `origin` is the parameter that it
  /// comes from, or empty if it is part of the model. Throws `Error` where it does not fit.
  Value declare(const std::string& name, Shape shape, const data::Datum* datum,
                const std::string& origin);
  /// `list` as arrays, if it is made of literals.
  std::optional<Value> tabulated(const std::string& name, const Value& list);
  /// Notes that every cell of the array that `cell` reads lies in `set`.
  void restrict(ir::ExprId cell, ir::ExprId set);
  ir::ExprId define(const std::string& name, ir::ExprId definition, bool introduced);
  ir::DeclId add(ir::Decl decl, ir::TypeId cell, std::string description = "");

  ir::ExprId termOf(const Text& text);
  /// The spelling of a string that the evaluator can compute.
  std::optional<std::string> spellingOf(ir::ExprId string);
  /// The names of the parameters that `expr` reads, in quotes.
  std::vector<std::string> parametersIn(ir::ExprId expr) const;

  /// The items, in an order in which each comes before its uses.
  std::vector<ir::Item> finish();

 private:
  struct Table;

  Value declare(const Table& table, const Shape& shape);
  Value declareList(const Table& table, const Shape& shape);
  Value declarePacked(const Table& table, const Shape& shape);
  ir::ExprId sizeOf(const Table& table, const std::string& name, Span span, std::size_t size);
  Value declareRecord(const Table& table, const Shape& shape);
  /// Gives its cell at the binders of `table`.
  ir::ExprId addArray(const Table& table, ir::Decl decl, ir::TypeId cell,
                      std::vector<ir::Value> cells);
  ir::Value scalar(const Table& table, Shape::Form form, const data::Datum& datum);
  Error mismatch(const Table& table, const data::Datum& datum, const std::string& expected) const;
  std::optional<data::Datum> datumOf(const Value& value) const;

  ir::TypeId stringType();
  ir::Value intern(const ir::Value& spelling);

  Terms& terms_;
  const Sources& sources_;
  bool hasParameters_;
  std::vector<ir::Item> items_;
  std::map<ir::DeclId, std::string> origins_;
  std::optional<ir::EnumId> strings_;
  std::map<ir::Value, Int> positions_;
  std::map<std::pair<std::string, std::string>, ir::ExprId> texts_;
};

}  // namespace calque::frontends::casper
