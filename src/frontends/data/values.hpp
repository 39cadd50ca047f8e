#pragma once

#include <map>
#include <string>
#include <vector>

#include "frontends/data/datum.hpp"
#include "frontends/data/formula_reader.hpp"
#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends::data {

/// Reads data by its declared type, which decides what a shape means. Throws `Error` at the first
/// datum that does not fit.
class ValueReader {
 public:
  ValueReader(const ir::Model& model, const Sources& sources, FormulaReader readFormula)
      : model_(model), sources_(sources), readFormula_(readFormula) {}

  /// The members of the enumeration whose set of all members is `decl`, in their order.
  std::vector<ir::Value> members(const ir::Decl& decl, const Datum& datum);
  /// The enumerations and index sets that `decl` uses must be known.
  ir::Value value(const ir::Decl& decl, const Datum& datum);
  /// The member that is spelt `spelling`, of an enumeration whose members are known.
  ir::Value member(ir::TypeId type, const std::string& spelling, Span span);

 private:
  Error mismatch(const Datum& datum, std::string_view expected) const;
  std::string describe(const Datum& datum) const;

  // arrays.cpp
  std::vector<ir::Value> indexSets(const std::vector<ir::Value>& given) const;
  ir::Value array(const Datum& datum);
  void readCells(const Datum& datum, std::size_t dimension, ir::ArrayValue& array);
  ir::Value reindexed(const ir::Value& value, Span span) const;
  ir::Value computed(const Formula& formula, Span span) const;

  ir::Value cell(ir::TypeId type, const Datum& datum);
  Int integer(const Datum& datum) const;
  ir::Value name(ir::TypeId type, const Datum& datum);
  ir::Value extended(ir::TypeId type, const Datum& datum);
  ir::Value unionTerm(ir::TypeId type, const Datum& datum);
  ir::Value tuple(ir::TypeId type, const Datum& datum);
  ir::Value set(ir::TypeId member, const Datum& datum);
  void addRange(ir::TypeId member, const Datum& range, std::vector<ir::Value>& members);
  ir::Value function(const ir::RelationOf& sides, const Datum& datum);
  ir::Value argument(ir::TypeId type, const Entry& entry);

  const ir::Model& model_;
  const Sources& sources_;
  FormulaReader readFormula_;
  /// The declaration being read.
  const ir::Decl* decl_ = nullptr;
  /// For each enumeration, the position of each spelling.
  std::map<ir::TypeId, std::map<std::string, Int>> positions_;
};

}  // namespace calque::frontends::data
