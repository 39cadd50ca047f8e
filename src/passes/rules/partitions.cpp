#include "passes/rules/partitions.hpp"

#include <algorithm>

namespace calque::passes::rules {
namespace {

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
