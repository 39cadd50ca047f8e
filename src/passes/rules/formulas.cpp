#include "passes/rules/formulas.hpp"

#include <algorithm>

namespace calque::passes::rules {

using ir::Op;
using ir::Reduction;

Formulas::Formulas(const GroundProgram& program, Writer& writer, std::vector<std::string> names,
                   std::function<ir::DeclId(FamilyId)> atomsOf,
                   std::function<ExprId(FamilyId, ExprId)> rankOf)
    : program_(program),
      writer_(writer),
      names_(std::move(names)),
      atomsOf_(std::move(atomsOf)),
      rankOf_(std::move(rankOf)) {
  countUses();
}

void Formulas::countUses() {
  std::vector<std::vector<bool>> used;
  used.reserve(program_.families.size());
  for (const Family& family : program_.families) used.emplace_back(family.size());
  const auto use = [&](FamilyId family, std::uint32_t node) {
    if (used[family][node]) shared_.insert(family);
    used[family][node] = true;
  };
  const auto useAll = [&](const Rows& rows) {
    for (const Row& row : rows) {
      for (const Literal& literal : row.literals) use(literal.family, literal.node);
    }
  };
  for (const Family& family : program_.families) {
    for (const Rows& rows : family.rows) useAll(rows);
    for (const Family::Limit& limit : family.limits) use(family.sums, limit.sum);
  }
  for (const auto& [item, rows] : program_.denials) useAll(rows);
}

const std::vector<Table>& Formulas::tablesOf(FamilyId family) {
  const auto [tables, isNew] = tables_.try_emplace(family);
  if (isNew) {
    tables->second = addTables(writer_, names_[family], program_.families[family].rows,
                               [&](FamilyId each) { return names_[each]; });
  }
  return tables->second;
}

std::optional<ir::DeclId> Formulas::arrayOf(FamilyId family) {
  const Family::Kind kind = program_.families[family].kind;
  if (kind == Family::Kind::Atoms) return atomsOf_(family);
  if (!shared_.contains(family)) return std::nullopt;
  if (!arrays_.contains(family)) {
    const ir::Decl decl{.name = names_[family],
                        .role = ir::Role::Variable,
                        .type = kind == Family::Kind::Sums ? ir::intType : ir::boolType,
                        .introduced = true};
    const ir::DeclId array =
        writer_.addArray(decl, program_.families[family].size(),
                         [&](ExprId node) { return spelledOut(family, node, std::nullopt); });
    arrays_.emplace(family, array);
  }
  return arrays_.at(family);
}

ExprId Formulas::overRows(Reduction reduction, const Table& table, ExprId node,
                          const std::function<ExprId(ExprId)>& body) {
  if (table.layout == Table::Layout::OnePerNode) return body(node);
  if (table.layout == Table::Layout::Sets) {
    return writer_.over(reduction, "a", writer_.at(table.sets, node), body);
  }
  const std::vector<ExprId> ends{writer_.at(table.first, node), writer_.at(table.last, node)};
  if (table.columns.empty() && reduction == Reduction::Exists)
    return writer_.build().operation(Op::LessEqual, ends);
  return writer_.over(reduction, "r", writer_.build().operation(Op::Range, ends), body);
}

std::vector<ExprId> Formulas::literalsOf(const Table& table, ExprId row,
                                         std::optional<ExprId> before) {
  std::vector<ExprId> formulas;
  for (std::size_t place = 0; place < table.columns.size(); ++place) {
    const Literal& literal = table.shape.literals[place];
    const ExprId node = writer_.at(table.columns[place], row);
    const ExprId formula = before && literal.loops ? truthBefore(literal.family, node, *before)
                                                   : truth(literal.family, node);
    formulas.push_back(literal.negated ? writer_.negation(formula) : formula);
  }
  return formulas;
}

ExprId Formulas::truth(FamilyId family, ExprId node) {
  const std::optional<ir::DeclId> array = arrayOf(family);
  return array ? writer_.at(*array, node) : spelledOut(family, node, std::nullopt);
}

ExprId Formulas::truthBefore(FamilyId family, ExprId node, ExprId before) {
  const Family::Kind kind = program_.families[family].kind;
  if (kind == Family::Kind::Atoms) {
    return writer_.build().operation(Op::Less, {rankOf_(family, node), before});
  }
  const ExprId early = spelledOut(family, node, before);
  // Later tuples may still break a limit that the early ones meet.
  const bool mayBreak = kind == Family::Kind::Limits && asksForAny(family) != true;
  return mayBreak ? writer_.junction(Op::And, {early, truth(family, node)}) : early;
}

ExprId Formulas::spelledOut(FamilyId family, ExprId node, std::optional<ExprId> before) {
  switch (program_.families[family].kind) {
    case Family::Kind::Sums: return total(family, node, before);
    case Family::Kind::Limits: return comparison(family, node, before);
    default: return anyRow(family, node, Bodies::All, before);
  }
}

ExprId Formulas::anyRow(FamilyId family, ExprId node, Bodies bodies, std::optional<ExprId> before) {
  std::vector<ExprId> cases;
  for (const Table& table : tablesOf(family)) {
    if (bodies == Bodies::Forcing && table.shape.isChoice) continue;
    cases.push_back(overRows(Reduction::Exists, table, node, [&](ExprId row) {
      return writer_.junction(Op::And, literalsOf(table, row, before));
    }));
  }
  return writer_.junction(Op::Or, std::move(cases));
}

ExprId Formulas::total(FamilyId sums, ExprId node, std::optional<ExprId> before) {
  std::vector<ExprId> parts;
  for (const Table& table : tablesOf(sums)) {
    parts.push_back(overRows(Reduction::Sum, table, node, [&](ExprId row) {
      const ExprId holds = writer_.junction(Op::And, literalsOf(table, row, before));
      return writer_.times(writer_.at(table.weights, row),
                           writer_.build().operation(Op::BoolToInt, {holds}));
    }));
  }
  return writer_.sum(parts);
}

std::optional<bool> Formulas::asksForAny(FamilyId limits) const {
  const Family& family = program_.families[limits];
  if (family.op == Op::Equal || family.op == Op::NotEqual) return std::nullopt;
  const Int divide = family.op == Op::Greater || family.op == Op::LessEqual ? 0 : 1;
  for (const Family::Limit& limit : family.limits) {
    const Rows& rows = program_.families[family.sums].rows[limit.sum];
    const auto takesAway = [](const Row& row) { return row.weight < 0; };
    if (limit.bound != divide || std::any_of(rows.begin(), rows.end(), takesAway)) {
      return std::nullopt;
    }
  }
  return family.op == Op::Greater || family.op == Op::GreaterEqual;
}

ExprId Formulas::comparison(FamilyId limits, ExprId node, std::optional<ExprId> before) {
  const Family& family = program_.families[limits];
  if (!limits_.contains(limits)) {
    std::vector<Int> sums;
    std::vector<Int> bounds;
    for (const Family::Limit& limit : family.limits) {
      sums.push_back(Int{limit.sum} + 1);
      bounds.push_back(limit.bound);
    }
    limits_.emplace(limits, Limits{writer_.addColumn(names_[limits] + "_sum", sums),
                                   writer_.addColumn(names_[limits] + "_bound", bounds)});
  }
  const Limits& columns = limits_.at(limits);
  const ExprId sum = writer_.at(columns.sums, node);
  if (const std::optional<bool> wantsAny = asksForAny(limits)) {
    const ExprId any = anyRow(family.sums, sum, Bodies::All, before);
    return *wantsAny ? any : writer_.negation(any);
  }
  const ExprId value = before ? total(family.sums, sum, before) : truth(family.sums, sum);
  return writer_.build().operation(family.op, {value, writer_.at(columns.bounds, node)});
}

std::vector<ExprId> Formulas::noRow(const std::string& name, const Rows& rows) {
  std::vector<ExprId> formulas;
  const auto nameOf = [&](FamilyId each) { return names_[each]; };
  for (const Table& table : addTables(writer_, name, {rows}, nameOf)) {
    const ExprId only = writer_.build().integer(1);
    formulas.push_back(overRows(Reduction::Forall, table, only, [&](ExprId row) {
      std::vector<ExprId> escapes = literalsOf(table, row, std::nullopt);
      for (ExprId& each : escapes) each = writer_.negation(each);
      return writer_.junction(Op::Or, std::move(escapes));
    }));
  }
  return formulas;
}

}  // namespace calque::passes::rules
