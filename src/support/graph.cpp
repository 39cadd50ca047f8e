#include "support/graph.hpp"

#include <algorithm>

namespace calque {
namespace {

constexpr std::uint32_t none = UINT32_MAX;

/// Tarjan's algorithm, with a stack of its own since a path may have millions of vertices.
class ComponentFinder {
 public:
  explicit ComponentFinder(const Graph& graph)
      : graph_(graph), entered_(graph.size(), none), components_(graph.size(), none) {}

  std::vector<std::uint32_t> run() && {
    for (std::uint32_t root = 0; root < graph_.size(); ++root) {
      if (entered_[root] == none) enter(root);
      while (!path_.empty()) advance();
    }
    return std::move(components_);
  }

 private:
  struct Visit {
    std::uint32_t vertex;
    /// The earliest time at which an open vertex was entered that this one reaches.
    std::uint32_t earliest;
    std::size_t nextEdge = 0;
  };

  void enter(std::uint32_t vertex) {
    entered_[vertex] = clock_++;
    path_.push_back({vertex, entered_[vertex]});
    open_.push_back(vertex);
  }

  void advance() {
    Visit& visit = path_.back();
    if (visit.nextEdge == graph_[visit.vertex].size()) return leave();
    const std::uint32_t next = graph_[visit.vertex][visit.nextEdge++];
    if (entered_[next] == none) return enter(next);
    if (components_[next] == none) visit.earliest = std::min(visit.earliest, entered_[next]);
  }

  void leave() {
    const Visit visit = path_.back();
    path_.pop_back();
    if (visit.earliest < entered_[visit.vertex]) {
      path_.back().earliest = std::min(path_.back().earliest, visit.earliest);
      return;
    }
    for (; components_[visit.vertex] == none; open_.pop_back()) components_[open_.back()] = found_;
    ++found_;
  }

  const Graph& graph_;
  std::vector<std::uint32_t> entered_;
  std::vector<std::uint32_t> components_;
  std::vector<Visit> path_;
  std::vector<std::uint32_t> open_;
  std::uint32_t clock_ = 0;
  std::uint32_t found_ = 0;
};

}  // namespace

std::vector<std::uint32_t> componentsOf(const Graph& graph) { return ComponentFinder(graph).run(); }

}  // namespace calque
