#pragma once

#include "passes/rules/ground.hpp"
#include "passes/rules/writer.hpp"

namespace calque::passes::rules {

/// The rows of a family that have one shape: they differ only in their nodes and weights.
struct Table {
  /// Its nodes mean nothing.
  Row shape;
  /// How to find the rows of a node.
  enum class Layout : std::uint8_t {
    OnePerNode,  // the columns are indexed by the node
    Sets,        // each has one literal, and `sets` lists their nodes
    Ranges,      // the columns are indexed from `first` to `last` of the node
  } layout = Layout::OnePerNode;
  std::vector<Column> columns;
  Column weights;
  ir::DeclId sets{};
  Column first;
  Column last;
};

/// Adds the constants that hold `nodes`, named after `name` and after `nameOf` each family.
std::vector<Table> addTables(Writer& writer, const std::string& name,
                             const std::vector<Rows>& nodes,
                             const std::function<std::string(FamilyId)>& nameOf);

}  // namespace calque::passes::rules
