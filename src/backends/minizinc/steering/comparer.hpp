#pragma once

#include <map>
#include <optional>
#include <vector>

#include "ir/bounds/ranges.hpp"
#include "ir/evaluator.hpp"

namespace calque::backends::minizinc {

/// Proves inequalities between the terms of an unexpanded model, from the declared domains, the
/// data if there is any, and the conditions around the terms. A `false` only means "not proved".
class Comparer {
 public:
  explicit Comparer(const ir::Model& model);

  /// Makes a condition count as true for as long as it lives.
  class Assumption {
   public:
    explicit Assumption(Comparer& comparer) : comparer_(comparer), size_(comparer.facts_.size()) {}
    Assumption(const Assumption&) = delete;
    Assumption& operator=(const Assumption&) = delete;
    ~Assumption() { comparer_.facts_.resize(size_); }

    /// Only a fixed condition keeps MiniZinc from evaluating what it guards.
    void add(ir::ExprId condition, bool truth = true);

   private:
    Comparer& comparer_;
    std::size_t size_;
  };

  /// Whether `lesser + gap <= greater`.
  bool isBelow(ir::ExprId lesser, ir::ExprId greater, Int gap = 0);
  bool isAtLeast(ir::ExprId term, Int least);
  bool isAtMost(ir::ExprId term, Int most);
  /// The set over which a binder ranges, or in which a name or cell is declared to lie.
  std::optional<ir::ExprId> setAround(ir::ExprId term) const;
  /// `expr` without its casts between ordinals, or what it stands for if it names a fixed value.
  ir::ExprId resolved(ir::ExprId expr) const;
  /// The value that a `Let` gives to `local`.
  std::optional<ir::ExprId> valueOf(ir::DeclId local) const;
  /// Nothing if it is undefined or not known yet.
  std::optional<ir::Value> known(ir::ExprId expr);
  ir::Ranges& ranges() { return ranges_; }

 private:
  /// A sum of multiples of terms. Its numbers are floats, which cannot overflow.
  struct Sum {
    std::map<ir::ExprId, long double> terms;
    long double constant = 0;

    Sum plus(const Sum& other, long double factor) const;
  };

  Sum sumOf(ir::ExprId term);
  void assume(ir::ExprId condition, bool truth);
  std::vector<Sum> factsAbout(ir::ExprId term);
  bool isNonNegative(const Sum& sum, int steps = 4);
  bool isNonNegativeByRanges(const Sum& sum);

  const ir::Model& model_;
  ir::Ranges ranges_;
  ir::Evaluator evaluator_;
  std::map<ir::DeclId, ir::ExprId> setOfBinder_;
  std::map<ir::DeclId, ir::ExprId> valueOfLocal_;
  /// None of these is negative.
  std::vector<Sum> facts_;
};

}  // namespace calque::backends::minizinc
