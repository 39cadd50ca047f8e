#pragma once

#include <cstdint>
#include <vector>

#include "ir/bounds/interval.hpp"

namespace calque::passes {

/// Narrows the intervals of unknowns by requirements on arithmetic terms over them.
class Propagation {
 public:
  using TermId = std::size_t;
  struct Summand {
    Int coefficient;
    TermId term;
  };

  /// A term of which only `values` is known. Requirements narrow it.
  TermId unknown(ir::Interval values);
  TermId sum(std::vector<Summand> summands);
  TermId product(TermId a, TermId b);
  TermId absolute(TermId a);
  TermId maximum(TermId a, TermId b);
  void require(TermId term, ir::Interval allowed);

  /// False if the requirements cannot be met.
  bool run();
  ir::Interval valuesOf(TermId term) const { return terms_[term].values; }

 private:
  enum class Kind : std::uint8_t { Unknown, Sum, Product, Absolute, Maximum };
  struct Term {
    Kind kind;
    std::vector<Summand> operands;
    ir::Interval values;
  };

  TermId add(Term term);
  void forward(TermId id);
  void backward(const Term& term);
  void backwardSum(const Term& term);

  /// Operands come before the terms over them.
  std::vector<Term> terms_;
  bool narrowed_ = false;
  bool closedAnEnd_ = false;
  bool failed_ = false;
};

}  // namespace calque::passes
