#include "backends/dimacs/sums.hpp"

#include <algorithm>
#include <cstdlib>
#include <iterator>

#include "backends/dimacs/threshold.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::dimacs {

Int Arithmetic::exact(std::optional<Int> result) const {
  // This leaves room for the sum of two.
  constexpr Int largest = Int{1} << 61;
  if (!result || *result > largest || *result < -largest) {
    throw Error(circuit_.span(), "the numbers here are too large for the target dimacs");
  }
  return *result;
}

Sum Arithmetic::of(Bit bit) const {
  Sum sum;
  add(sum, bit, 1);
  return sum;
}

void Arithmetic::add(Sum& sum, Bit bit, Int weight) const {
  if (bit == never || weight == 0) return;
  if (bit < 0 || bit == always) sum.constant = plus(sum.constant, weight);
  if (bit == always) return;
  Int& total = sum.weights[std::abs(bit)];
  total = plus(total, bit < 0 ? -weight : weight);
  if (total == 0) sum.weights.erase(std::abs(bit));
}

void Arithmetic::add(Sum& sum, const Sum& more, Int factor) const {
  circuit_.spend(more.weights.size());
  add(sum, always, times(more.constant, factor));
  for (const auto& [bit, weight] : more.weights) add(sum, bit, times(weight, factor));
}

Sum Arithmetic::difference(Sum left, const Sum& right) const {
  add(left, right, -1);
  return left;
}

Sum Arithmetic::guarded(Bit condition, const Sum& sum) const {
  circuit_.spend(sum.weights.size());
  Sum result;
  add(result, condition, sum.constant);
  for (const auto& [bit, weight] : sum.weights) add(result, circuit_.all({condition, bit}), weight);
  return result;
}

Sum Arithmetic::product(const Sum& left, const Sum& right) const {
  Sum result;
  add(result, right, left.constant);
  for (const auto& [bit, weight] : left.weights) add(result, guarded(bit, right), weight);
  return result;
}

Sum Arithmetic::choice(Bit condition, const Sum& then, const Sum& otherwise) const {
  Sum result = guarded(condition, then);
  add(result, guarded(-condition, otherwise));
  return result;
}

Sum Arithmetic::tabulated(const Sum& left, const Sum& right,
                          const std::function<Int(Int, Int)>& function) const {
  std::map<Int, Bits> ways;
  const Cases ofRight = casesOf(right);
  for (const auto& [a, isA] : casesOf(left)) {
    for (const auto& [b, isB] : ofRight) ways[function(a, b)].push_back(circuit_.all({isA, isB}));
  }
  Sum result;
  for (auto& [value, bits] : ways) add(result, circuit_.any(std::move(bits)), value);
  return result;
}

Int Arithmetic::leastOf(const Sum& sum) const {
  Int least = sum.constant;
  for (const auto& [bit, weight] : sum.weights) least = plus(least, std::min<Int>(weight, 0));
  return least;
}

Bit Arithmetic::atLeast(const Sum& sum, Int bound) const {
  std::vector<Weighted> terms;
  Int spread = 0;
  for (const auto& [bit, weight] : sum.weights) {
    terms.push_back({weight > 0 ? bit : -bit, std::abs(weight)});
    spread = plus(spread, std::abs(weight));
  }
  const Int least = leastOf(sum);
  if (bound <= least) return always;
  if (bound > least + spread) return never;
  return reaches(circuit_, std::move(terms), bound - least);
}

Bit Arithmetic::equals(const Sum& sum, Int value) const {
  return circuit_.all({atLeast(sum, value), atMost(sum, value)});
}

Cases Arithmetic::casesOf(const Sum& sum) const {
  std::vector<Int> values{sum.constant};
  for (const auto& [bit, weight] : sum.weights) {
    // Each value will cost a comparison.
    circuit_.spend(values.size() * sum.weights.size());
    std::vector<Int> shifted = values;
    for (Int& each : shifted) each = plus(each, weight);
    std::vector<Int> both;
    std::set_union(values.begin(), values.end(), shifted.begin(), shifted.end(),
                   std::back_inserter(both));
    values = std::move(both);
  }
  Cases cases;
  cases.reserve(values.size());
  for (const Int value : values) cases.emplace_back(value, equals(sum, value));
  return cases;
}

}  // namespace calque::backends::dimacs
