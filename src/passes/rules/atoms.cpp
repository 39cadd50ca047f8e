#include "passes/rules/atoms.hpp"

#include <algorithm>
#include <utility>

#include "ir/program.hpp"

namespace calque::passes::rules {
namespace {

using Numbering = std::vector<std::vector<std::uint32_t>>;

/// Rows that differ only in the order of their literals become equal.
void normalise(Rows& rows, const Numbering& numbers, bool mayRepeat) {
  for (Row& row : rows) {
    for (Literal& literal : row.literals) {
      if (literal.family < numbers.size()) literal.node = numbers[literal.family][literal.node];
    }
    sortDistinct(row.literals, [](const Literal& a, const Literal& b) {
      return a.negated == b.negated ? a < b : b.negated;
    });
  }
  if (mayRepeat) return std::sort(rows.begin(), rows.end());
  sortDistinct(rows);
}

ir::Value assemble(const ir::Model& model, const SymbolTable& symbols, ir::RecordId record,
                   const Symbol*& leaf) {
  std::vector<ir::Value> parts;
  parts.reserve(model.records[record].attributes.size() + 1);
  parts.push_back(ir::Value::integer(static_cast<Int>(record)));
  for (const ir::Attribute& attribute : model.records[record].attributes) {
    parts.push_back(model.types.is(attribute.type, ir::TypeKind::Record)
                        ? assemble(model, symbols, model.types.recordOf(attribute.type), leaf)
                        : symbols.valueOf(*leaf++));
  }
  return ir::Value::tuple(std::move(parts));
}

/// The rows of `relation` that pass `test`, in the order of their values, which is that of their
/// leaves.
template <class Test>
std::vector<std::uint32_t> ascendingRows(const Relation& relation, const SymbolTable& symbols,
                                         const Test& test) {
  const TupleSet& leaves = relation.rows();
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < leaves.size(); ++row) {
    if (test(row)) rows.push_back(row);
  }
  std::sort(rows.begin(), rows.end(), [&](std::uint32_t a, std::uint32_t b) {
    const std::span<const Symbol> first = leaves[a];
    const auto [left, right] = std::mismatch(first.begin(), first.end(), leaves[b].begin());
    return left != first.end() && symbols.compare(ir::Op::Less, *left, *right);
  });
  return rows;
}

}  // namespace

std::vector<AtomValues> renumberAtoms(const ir::Model& model, GroundProgram& program) {
  const std::vector<ir::RecordId> shown = ir::shownRecordsOf(model);
  std::vector<AtomValues> values(program.relations.size());
  Numbering numbers(program.relations.size());
  for (FamilyId id = 0; id < program.relations.size(); ++id) {
    const auto record = static_cast<ir::RecordId>(id);
    const bool isShown = std::find(shown.begin(), shown.end(), record) != shown.end();
    std::vector<Rows> bodies = std::exchange(program.families[id].rows, {});
    const Relation& relation = program.relations[id];
    const auto valueOf = [&](std::uint32_t row) {
      const Symbol* leaf = relation.rows()[row].data();
      return assemble(model, program.symbols, record, leaf);
    };
    const auto isShownFact = [&](std::uint32_t row) { return isShown && relation.isFact(row); };
    for (const std::uint32_t row : ascendingRows(relation, program.symbols, isShownFact)) {
      values[id].facts.push_back(valueOf(row));
    }
    numbers[id].resize(bodies.size());
    const auto isUncertain = [&](std::uint32_t row) { return !relation.isFact(row); };
    for (const std::uint32_t row : ascendingRows(relation, program.symbols, isUncertain)) {
      numbers[id][row] = static_cast<std::uint32_t>(values[id].uncertain.size());
      values[id].uncertain.push_back(valueOf(row));
      program.families[id].rows.push_back(std::move(bodies[row]));
    }
  }
  for (Family& family : program.families) {
    for (Rows& rows : family.rows) normalise(rows, numbers, family.kind == Family::Kind::Sums);
  }
  for (auto& [item, rows] : program.denials) normalise(rows, numbers, false);
  return values;
}

}  // namespace calque::passes::rules
