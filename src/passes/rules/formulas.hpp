#pragma once

#include "passes/rules/tables.hpp"

namespace calque::passes::rules {

/// Says in core IR what the nodes of a ground program stand for. The tables and arrays that a
/// formula needs are written when it first does.
class Formulas {
 public:
  /// Which bodies of an atom count.
  enum class Bodies : std::uint8_t { All, Forcing };

  /// `atomsOf` gives the Boolean array of a record, and `rankOf` the step in which one of its
  /// atoms is derived.
  Formulas(const GroundProgram& program, Writer& writer, std::vector<std::string> names,
           std::function<ir::DeclId(FamilyId)> atomsOf,
           std::function<ExprId(FamilyId, ExprId)> rankOf);

  /// That some row of `node` holds; with `before`, by atoms of its loop that have a lower rank.
  ExprId anyRow(FamilyId family, ExprId node, Bodies bodies = Bodies::All,
                std::optional<ExprId> before = std::nullopt);
  ExprId total(FamilyId sums, ExprId node, std::optional<ExprId> before = std::nullopt);
  /// That none of `rows` holds, as one formula for each of their shapes.
  std::vector<ExprId> noRow(const std::string& name, const Rows& rows);

 private:
  struct Limits {
    Column sums;
    Column bounds;
  };

  void countUses();
  const std::vector<Table>& tablesOf(FamilyId family);
  /// The array that holds the nodes of a family of which some node is used more than once.
  std::optional<ir::DeclId> arrayOf(FamilyId family);

  ExprId overRows(ir::Reduction reduction, const Table& table, ExprId node,
                  const std::function<ExprId(ExprId)>& body);
  std::vector<ExprId> literalsOf(const Table& table, ExprId row, std::optional<ExprId> before);
  ExprId truth(FamilyId family, ExprId node);
  ExprId truthBefore(FamilyId family, ExprId node, ExprId before);
  ExprId spelledOut(FamilyId family, ExprId node, std::optional<ExprId> before);
  ExprId comparison(FamilyId limits, ExprId node, std::optional<ExprId> before);
  /// True or false, if the limits only ask whether some row holds or whether none does.
  std::optional<bool> asksForAny(FamilyId limits) const;

  const GroundProgram& program_;
  Writer& writer_;
  std::vector<std::string> names_;
  std::function<ir::DeclId(FamilyId)> atomsOf_;
  std::function<ExprId(FamilyId, ExprId)> rankOf_;
  std::set<FamilyId> shared_;
  std::map<FamilyId, ir::DeclId> arrays_;
  std::map<FamilyId, std::vector<Table>> tables_;
  std::map<FamilyId, Limits> limits_;
};

}  // namespace calque::passes::rules
