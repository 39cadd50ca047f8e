#include "backends/dimacs/clauses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace calque::backends::dimacs {

Clauses::Clauses(const Circuit& circuit) : circuit_(circuit) {
  for (Bit gate = always + 1; static_cast<std::size_t>(gate) <= circuit.size(); ++gate) {
    if (circuit[gate].kind == Gate::Kind::Input) numberOf(gate);
  }
}

int Clauses::numberOf(Bit bit) {
  numbers_.resize(circuit_.size() + 1);
  int& number = numbers_[static_cast<std::size_t>(std::abs(bit))];
  if (number == 0) {
    number = ++variableCount_;
    pending_.push_back(std::abs(bit));
  }
  return bit < 0 ? -number : number;
}

void Clauses::add(const Bits& clause) {
  for (const Bit bit : clause) {
    const int literal = numberOf(bit);
    highestUsed_ = std::max(highestUsed_, std::abs(literal));
    lines_ += std::to_string(literal) + " ";
  }
  lines_ += "0\n";
  ++clauseCount_;
}

void Clauses::define(Bit gate) {
  const Bits& operands = circuit_[gate].operands;
  switch (circuit_[gate].kind) {
    case Gate::Kind::Input:
      if (gate == always) add({gate});
      break;
    case Gate::Kind::All: {
      Bits escapes{gate};
      for (const Bit operand : operands) {
        add({-gate, operand});
        escapes.push_back(-operand);
      }
      add(escapes);
      break;
    }
    case Gate::Kind::Choice:
      for (const int sign : {1, -1}) {
        add({-sign * gate, -operands[0], sign * operands[1]});
        add({-sign * gate, operands[0], sign * operands[2]});
      }
      break;
    case Gate::Kind::Step:
      add({-gate, operands[1]});
      add({-gate, operands[0], operands[2]});
      add({gate, -operands[0], -operands[1]});
      add({gate, -operands[2]});
      break;
  }
}

void Clauses::definePending() {
  while (!pending_.empty()) {
    const Bit gate = pending_.back();
    pending_.pop_back();
    define(gate);
  }
}

int Clauses::literalOf(Bit bit) {
  const int literal = numberOf(bit);
  definePending();
  return literal;
}

void Clauses::require(Bit bit) {
  if (bit == always || !required_.insert(bit).second) return;
  Bits operands = circuit_[bit].operands;
  const Gate::Kind kind = circuit_[bit].kind;
  if (kind == Gate::Kind::All && bit > 0) {
    for (const Bit operand : operands) require(operand);
  } else if (kind == Gate::Kind::All) {
    for (Bit& operand : operands) operand = -operand;
    add(operands);
  } else if (kind == Gate::Kind::Choice) {
    const int sign = bit > 0 ? 1 : -1;
    add({-operands[0], sign * operands[1]});
    add({operands[0], sign * operands[2]});
  } else {
    add({bit});
  }
  definePending();
}

std::string Clauses::text(Bit assumed) {
  const std::string assumption = assumed == always ? "" : fmt::format("{} 0\n", literalOf(assumed));
  // Some solvers insist that the last variable occurs.
  const std::string mention =
      highestUsed_ == variableCount_ ? "" : fmt::format("{0} -{0} 0\n", variableCount_);
  const std::size_t count = clauseCount_ + (assumption.empty() ? 0 : 1) + (mention.empty() ? 0 : 1);
  return fmt::format("p cnf {} {}\n{}{}{}", variableCount_, count, lines_, assumption, mention);
}

}  // namespace calque::backends::dimacs
