#pragma once

#include <set>
#include <string>
#include <vector>

#include "backends/dimacs/circuit.hpp"

namespace calque::backends::dimacs {

/// The Tseitin form of a circuit. Each gate that is needed gets a variable and the clauses of both
/// directions, so the inputs determine a model.
class Clauses {
 public:
  /// Numbers the inputs of `circuit` in their order. More gates may come later, but no input.
  explicit Clauses(const Circuit& circuit);

  /// The signed number of the variable that equals `bit`.
  int literalOf(Bit bit);
  void require(Bit bit);
  /// From the line `p cnf` on, with `assumed` as one more clause for this text alone.
  std::string text(Bit assumed = always);

 private:
  int numberOf(Bit bit);
  void add(const Bits& clause);
  void definePending();
  void define(Bit gate);

  const Circuit& circuit_;
  /// By gate; 0 where it has none yet.
  std::vector<int> numbers_;
  Bits pending_;
  std::set<Bit> required_;
  int variableCount_ = 0;
  int highestUsed_ = 0;
  std::size_t clauseCount_ = 0;
  std::string lines_;
};

}  // namespace calque::backends::dimacs
