// Integers as weighted sums of bits. Each function throws `Error` where a weight overflows.
#pragma once

#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "backends/dimacs/circuit.hpp"
#include "support/checked.hpp"

namespace calque::backends::dimacs {

struct Sum {
  Int constant = 0;
  /// No bit is negated or constant, and no weight is 0.
  std::map<Bit, Int> weights;
};

/// The values that a sum may have, each with the bit that says so.
using Cases = std::vector<std::pair<Int, Bit>>;

class Arithmetic {
 public:
  explicit Arithmetic(Circuit& circuit) : circuit_(circuit) {}

  Sum of(Bit bit) const;
  void add(Sum& sum, Bit bit, Int weight) const;
  void add(Sum& sum, const Sum& more, Int factor = 1) const;
  Sum difference(Sum left, const Sum& right) const;
  Sum product(const Sum& left, const Sum& right) const;
  /// `sum` where `condition` holds, else 0.
  Sum guarded(Bit condition, const Sum& sum) const;
  Sum choice(Bit condition, const Sum& then, const Sum& otherwise) const;
  /// Any function of two integers, value by value.
  Sum tabulated(const Sum& left, const Sum& right,
                const std::function<Int(Int, Int)>& function) const;

  Bit atLeast(const Sum& sum, Int bound) const;
  Bit atMost(const Sum& sum, Int bound) const { return -atLeast(sum, plus(bound, 1)); }
  Bit equals(const Sum& sum, Int value) const;
  Cases casesOf(const Sum& sum) const;
  /// No value of `sum` is lower.
  Int leastOf(const Sum& sum) const;

 private:
  Int exact(std::optional<Int> result) const;
  Int plus(Int a, Int b) const { return exact(checkedAdd(a, b)); }
  Int times(Int a, Int b) const { return exact(checkedMultiply(a, b)); }

  Circuit& circuit_;
};

}  // namespace calque::backends::dimacs
