#include "passes/rules/atoms.hpp"

#include <algorithm>
#include <utility>

#include "ir/program.hpp"
#include "passes/rules/grounder.hpp"

namespace calque::passes::rules {
namespace {

using Numbering = std::vector<std::vector<std::uint32_t>>;

template <class Element>
void sortDistinct(std::vector<Element>& elements) {
  std::sort(elements.begin(), elements.end());
  elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
}

/// Rows that differ only in the order of their literals become equal.
void normalise(Rows& rows, const Numbering& numbers, bool mayRepeat) {
  for (Row& row : rows) {
    for (Literal& literal : row.literals) {
      if (literal.family < numbers.size()) literal.node = numbers[literal.family][literal.node];
    }
    sortDistinct(row.literals);
    std::stable_partition(row.literals.begin(), row.literals.end(),
                          [](const Literal& each) { return !each.negated; });
  }
  if (mayRepeat) return std::sort(rows.begin(), rows.end());
  sortDistinct(rows);
}

/// The atoms of which `denial` leaves exactly one true.
std::optional<Literals> groupOf(const GroundProgram& program, const Row& denial) {
  if (denial.literals.size() != 1) return std::nullopt;
  const Family& family = program.families[denial.literals.front().family];
  if (family.kind != Family::Kind::Limits) return std::nullopt;
  const Family::Limit limit = family.limits[denial.literals.front().node];
  const Rows& rows = program.families[family.sums].rows[limit.sum];
  const bool needsOne =
      family.op == ir::Op::NotEqual || (family.op == ir::Op::Less && rows.size() == 1);
  if (!needsOne || limit.bound != 1) return std::nullopt;
  Literals group;
  for (const Row& row : rows) {
    if (row.weight != 1 || row.literals.size() != 1) return std::nullopt;
    const Literal& atom = row.literals.front();
    if (atom.negated || atom.family >= program.relations.size() ||
        (!group.empty() && (atom.family != group.back().family || atom == group.back()))) {
      return std::nullopt;
    }
    group.push_back(atom);
  }
  return group;
}

bool isFreelyChosen(const Family& atoms) {
  return std::all_of(atoms.rows.begin(), atoms.rows.end(), [](const Rows& bodies) {
    const auto isChoice = [](const Row& body) { return body.isChoice; };
    return !bodies.empty() && bodies.front().literals.empty() &&
           std::all_of(bodies.begin(), bodies.end(), isChoice);
  });
}

/// The groups that `denials` make, if they cover the atoms of one record, each once.
std::optional<std::pair<FamilyId, Partition>> partitionOf(const GroundProgram& program,
                                                          const Rows& denials) {
  std::optional<FamilyId> record;
  Partition groups;
  std::vector<std::uint32_t> covered;
  for (const Row& denial : denials) {
    const std::optional<Literals> group = groupOf(program, denial);
    if (!group || record.value_or(group->front().family) != group->front().family) {
      return std::nullopt;
    }
    record = group->front().family;
    groups.emplace_back();
    for (const Literal& atom : *group) groups.back().push_back(atom.node);
    covered.insert(covered.end(), groups.back().begin(), groups.back().end());
  }
  if (!record || covered.size() != program.families[*record].size()) return std::nullopt;
  sortDistinct(covered);
  if (covered.size() != program.families[*record].size()) return std::nullopt;
  std::sort(groups.begin(), groups.end());
  return std::pair(*record, std::move(groups));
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
    std::vector<std::pair<ir::Value, std::uint32_t>> uncertain;
    for (std::uint32_t row = 0; row < bodies.size(); ++row) {
      if (!program.relations[id].isFact(row)) {
        uncertain.emplace_back(atomValue(model, program, record, row), row);
      } else if (isShown) {
        values[id].facts.push_back(atomValue(model, program, record, row));
      }
    }
    std::sort(uncertain.begin(), uncertain.end());
    std::sort(values[id].facts.begin(), values[id].facts.end());
    numbers[id].resize(bodies.size());
    for (auto& [value, row] : uncertain) {
      numbers[id][row] = static_cast<std::uint32_t>(values[id].uncertain.size());
      values[id].uncertain.push_back(std::move(value));
      program.families[id].rows.push_back(std::move(bodies[row]));
    }
  }
  for (Family& family : program.families) {
    for (Rows& rows : family.rows) normalise(rows, numbers, family.kind == Family::Kind::Sums);
  }
  for (auto& [item, rows] : program.denials) normalise(rows, numbers, false);
  return values;
}

std::map<FamilyId, Partition> takePartitions(GroundProgram& program) {
  std::map<FamilyId, Partition> partitions;
  for (auto& [item, denials] : program.denials) {
    auto found = partitionOf(program, denials);
    if (!found || !isFreelyChosen(program.families[found->first])) continue;
    if (!partitions.insert(std::move(*found)).second) continue;
    program.families[found->first].items.insert(item);
    denials.clear();
  }
  return partitions;
}

}  // namespace calque::passes::rules
