// A decision diagram propagates best; for a count it is the sequential counter. Where it would be
// large, binary adders take its place. See Abío, Nieuwenhuis, Oliveras, Rodríguez-Carbonell and
// Mayer-Eichberger, "A New Look at BDDs for Pseudo-Boolean Constraints".
#include "backends/dimacs/threshold.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <optional>

namespace calque::backends::dimacs {
namespace {

class Diagram {
 public:
  explicit Diagram(const std::vector<Weighted>& terms)
      : terms_(terms), rest_(terms.size() + 1), known_(terms.size()) {
    for (std::size_t i = terms.size(); i > 0; --i) rest_[i - 1] = rest_[i] + terms[i - 1].weight;
  }

  /// Nothing if it is too large.
  std::optional<Bit> build(Circuit& circuit, Int bound) {
    const std::optional<Reach> root = find(0, bound);
    circuit.spend(visits_);
    if (!root) return std::nullopt;
    Bits bits{never, always};
    for (const Node& node : nodes_) {
      bits.push_back(circuit.step(node.condition, bits[node.then], bits[node.otherwise]));
    }
    return bits[root->node];
  }

 private:
  static constexpr std::size_t visitsPerTerm = 100;
  static constexpr std::size_t visitsAnyway = 20'000;
  static constexpr std::size_t mostVisits = 2'000'000;
  static constexpr Int far = Int{1} << 62;

  /// Nodes 0 and 1 are false and true, and are not stored.
  struct Node {
    Bit condition;
    std::size_t then;
    std::size_t otherwise;
  };
  /// A node, and all the bounds that it stands for at its level.
  struct Reach {
    Int low;
    Int high;
    std::size_t node;
  };

  std::optional<Reach> find(std::size_t level, Int bound) {
    if (bound <= 0) return Reach{-far, 0, 1};
    if (bound > rest_[level]) return Reach{rest_[level] + 1, far, 0};
    const auto above = known_[level].lower_bound(bound);
    if (above != known_[level].end() && above->second.low <= bound) return above->second;
    if (++visits_ > std::min(visitsAnyway + visitsPerTerm * terms_.size(), mostVisits))
      return std::nullopt;

    const Weighted& term = terms_[level];
    const std::optional<Reach> then = find(level + 1, bound - term.weight);
    const std::optional<Reach> otherwise = then ? find(level + 1, bound) : std::nullopt;
    if (!otherwise) return std::nullopt;
    Reach reach{std::max(then->low + term.weight, otherwise->low),
                std::min(then->high + term.weight, otherwise->high), then->node};
    if (then->node != otherwise->node) {
      nodes_.push_back({term.bit, then->node, otherwise->node});
      reach.node = nodes_.size() + 1;
    }
    return known_[level][reach.high] = reach;
  }

  const std::vector<Weighted>& terms_;
  /// The sum of the weights from each level on.
  std::vector<Int> rest_;
  /// For each level, by the highest bound.
  std::vector<std::map<Int, Reach>> known_;
  std::vector<Node> nodes_;
  std::size_t visits_ = 0;
};

Bit byAdders(Circuit& circuit, const std::vector<Weighted>& terms, Int bound) {
  constexpr int width = 63;
  Bit reached = always;
  std::deque<Bit> carries;
  for (int place = 0; place < width; ++place) {
    std::deque<Bit> column;
    column.swap(carries);
    for (const Weighted& term : terms) {
      if ((term.weight >> place) % 2 == 1) column.push_back(term.bit);
    }
    const auto take = [&] {
      if (column.empty()) return never;
      const Bit first = column.front();
      column.pop_front();
      return first;
    };
    while (column.size() > 1) {
      const Bit first = take();
      const Bit differ = circuit.differ(first, take());
      const Bit third = take();
      column.push_back(circuit.differ(differ, third));
      carries.push_back(circuit.choice(differ, third, first));
    }
    const Bits digits{take(), reached};
    reached = (bound >> place) % 2 == 1 ? circuit.all(digits) : circuit.any(digits);
  }
  return reached;
}

}  // namespace

Bit reaches(Circuit& circuit, std::vector<Weighted> terms, Int bound) {
  Bits bits;
  Int total = 0;
  for (Weighted& term : terms) {
    term.weight = std::min(term.weight, bound);
    total += term.weight;
    bits.push_back(term.bit);
  }
  std::stable_sort(terms.begin(), terms.end(),
                   [](const Weighted& a, const Weighted& b) { return a.weight > b.weight; });
  const Int lightest = terms.back().weight;
  if (lightest == bound) return circuit.any(std::move(bits));
  if (total - lightest < bound) return circuit.all(std::move(bits));
  const std::optional<Bit> decided = Diagram(terms).build(circuit, bound);
  return decided ? *decided : byAdders(circuit, terms, bound);
}

}  // namespace calque::backends::dimacs
