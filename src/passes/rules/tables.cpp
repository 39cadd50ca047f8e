#include "passes/rules/tables.hpp"

#include <algorithm>

namespace calque::passes::rules {
namespace {

/// Rows of one shape, each with its node, ascending.
using Group = std::vector<std::pair<std::size_t, const Row*>>;

void keepShape(Row& row) {
  row.weight = 1;
  for (Literal& literal : row.literals) literal.node = 0;
}

Int numberOf(const Literal& literal) { return Int{literal.node} + 1; }

Table::Layout layoutOf(const Group& group, std::size_t nodeCount) {
  const auto anyNeighbours = [&](const auto& test) {
    return std::adjacent_find(group.begin(), group.end(), test) != group.end();
  };
  const auto shareNode = [](const auto& a, const auto& b) { return a.first == b.first; };
  if (group.size() == nodeCount && !anyNeighbours(shareNode)) return Table::Layout::OnePerNode;
  const auto needColumns = [&](const auto& a, const auto& b) {
    return a.second->weight != b.second->weight || (shareNode(a, b) && *a.second == *b.second);
  };
  const bool fitsSets = group.front().second->literals.size() == 1 && !anyNeighbours(needColumns);
  return fitsSets ? Table::Layout::Sets : Table::Layout::Ranges;
}

void addRanges(Writer& writer, const std::string& name, const Group& group, std::size_t nodeCount,
               Table& table) {
  std::vector<Int> first;
  std::vector<Int> last;
  std::size_t row = 0;
  for (std::size_t node = 0; node < nodeCount; ++node) {
    first.push_back(static_cast<Int>(row) + 1);
    while (row < group.size() && group[row].first == node) ++row;
    last.push_back(static_cast<Int>(row));
  }
  table.first = writer.addColumn(name + "_first", first);
  table.last = writer.addColumn(name + "_last", last);
}

Table addTable(Writer& writer, const std::string& name, const Group& group, std::size_t nodeCount,
               const std::function<std::string(FamilyId)>& nameOf) {
  Table table{*group.front().second, layoutOf(group, nodeCount)};
  keepShape(table.shape);
  const auto addColumn = [&](const std::string& suffix, const auto& valueOf) {
    std::vector<Int> values;
    values.reserve(group.size());
    for (const auto& [node, row] : group) values.push_back(valueOf(*row));
    return writer.addColumn(name + "_" + suffix, values);
  };
  table.weights = addColumn("weight", [](const Row& row) { return row.weight; });
  if (table.layout == Table::Layout::Sets) {
    std::vector<std::vector<Int>> sets(nodeCount);
    for (const auto& [node, row] : group) sets[node].push_back(numberOf(row->literals.front()));
    table.sets = writer.addSets(name + "_" + nameOf(table.shape.literals.front().family), sets);
    table.columns = {{.counts = true}};
    return table;
  }
  if (table.layout == Table::Layout::Ranges) addRanges(writer, name, group, nodeCount, table);
  for (std::size_t place = 0; place < table.shape.literals.size(); ++place) {
    table.columns.push_back(
        addColumn(nameOf(table.shape.literals[place].family),
                  [&](const Row& row) { return numberOf(row.literals[place]); }));
  }
  return table;
}

}  // namespace

std::vector<Table> addTables(Writer& writer, const std::string& name,
                             const std::vector<Rows>& nodes,
                             const std::function<std::string(FamilyId)>& nameOf) {
  std::map<Row, Group> groups;
  Row shape;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    for (const Row& row : nodes[node]) {
      shape = row;
      keepShape(shape);
      groups[shape].emplace_back(node, &row);
    }
  }
  std::vector<Table> tables;
  for (const auto& [key, group] : groups) {
    const std::string own =
        groups.size() > 1 ? name + "_" + std::to_string(tables.size() + 1) : name;
    tables.push_back(addTable(writer, own, group, nodes.size(), nameOf));
  }
  return tables;
}

}  // namespace calque::passes::rules
