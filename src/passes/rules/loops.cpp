#include "passes/rules/loops.hpp"

#include <algorithm>

#include "ir/program.hpp"
#include "support/graph.hpp"

namespace calque::passes::rules {
namespace {

using ir::Op;

class LoopFinder {
 public:
  LoopFinder(const ir::Model& model, GroundProgram& program) : model_(model), program_(program) {
    std::uint32_t count = 0;
    for (const Family& family : program.families) {
      firstVertex_.push_back(count);
      count += static_cast<std::uint32_t>(family.size());
    }
    graph_.resize(count);
  }

  std::size_t run() {
    forEachPositive([&](std::uint32_t owner, const Literal& literal) {
      graph_[owner].push_back(vertexOf(literal.family, literal.node));
    });
    forEachLimit([&](const Family& family, Family::Limit limit, std::uint32_t vertex) {
      if (needsSupport(family, limit)) graph_[vertex].push_back(vertexOf(family.sums, limit.sum));
    });
    component_ = componentsOf(graph_);
    forEachPositive([&](std::uint32_t owner, Literal& literal) {
      literal.loops = component_[owner] == component_[vertexOf(literal.family, literal.node)];
    });
    forEachLimit([&](const Family& family, Family::Limit limit, std::uint32_t vertex) {
      if (component_[vertex] == component_[vertexOf(family.sums, limit.sum)]) {
        requireConvex(family, limit);
      }
    });
    return largestLoop();
  }

 private:
  std::uint32_t vertexOf(FamilyId family, std::uint32_t node) const {
    return firstVertex_[family] + node;
  }

  template <class Visit>
  void forEachPositive(const Visit& visit) {
    for (FamilyId id = 0; id < program_.families.size(); ++id) {
      std::uint32_t vertex = firstVertex_[id];
      for (Rows& rows : program_.families[id].rows) {
        for (Row& row : rows) {
          for (Literal& literal : row.literals) {
            if (!literal.negated) visit(vertex, literal);
          }
        }
        ++vertex;
      }
    }
  }

  template <class Visit>
  void forEachLimit(const Visit& visit) const {
    for (FamilyId id = 0; id < program_.families.size(); ++id) {
      const Family& family = program_.families[id];
      for (std::uint32_t node = 0; node < family.limits.size(); ++node) {
        visit(family, family.limits[node], vertexOf(id, node));
      }
    }
  }

  const Rows& rowsOf(const Family& family, Family::Limit limit) const {
    return program_.families[family.sums].rows[limit.sum];
  }

  /// Whether it may hold with some tuples and fail with fewer.
  bool needsSupport(const Family& family, Family::Limit limit) const {
    if (family.op == Op::Equal || family.op == Op::NotEqual) return true;
    const bool wantsMuch = family.op == Op::Greater || family.op == Op::GreaterEqual;
    const Rows& rows = rowsOf(family, limit);
    return std::any_of(rows.begin(), rows.end(),
                       [&](const Row& row) { return (row.weight > 0) == wantsMuch; });
  }

  void requireConvex(const Family& family, Family::Limit limit) const {
    std::set<bool> signs;
    for (const Row& row : rowsOf(family, limit)) {
      for (const Literal& literal : row.literals) {
        if (literal.loops) signs.insert(row.weight > 0);
      }
    }
    if (family.op != Op::NotEqual && signs.size() < 2) return;
    throw Error(std::get<ir::Rule>(model_.items[*family.items.begin()].content).span,
                "only the target asp can express recursion through an aggregate with '!=' or "
                "through a sum of both signs");
  }

  std::size_t largestLoop() const {
    std::vector<std::size_t> atomsIn(graph_.size());
    for (FamilyId id = 0; id < program_.relations.size(); ++id) {
      for (std::uint32_t node = 0; node < program_.families[id].size(); ++node) {
        ++atomsIn[component_[vertexOf(id, node)]];
      }
    }
    return atomsIn.empty() ? 0 : *std::max_element(atomsIn.begin(), atomsIn.end());
  }

  const ir::Model& model_;
  GroundProgram& program_;
  std::vector<std::uint32_t> firstVertex_;
  Graph graph_;
  std::vector<std::uint32_t> component_;
};

}  // namespace

std::size_t markLoops(const ir::Model& model, GroundProgram& program) {
  const std::vector<ir::Stratum> strata = ir::strataOf(model);
  const auto isRecursive = [](const ir::Stratum& each) { return each.isRecursive; };
  if (std::none_of(strata.begin(), strata.end(), isRecursive)) return 0;
  return LoopFinder(model, program).run();
}

}  // namespace calque::passes::rules
