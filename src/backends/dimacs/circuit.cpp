#include "backends/dimacs/circuit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <limits>

#include "support/diagnostics.hpp"
#include "support/hash.hpp"
#include "support/limits.hpp"

namespace calque::backends::dimacs {

Circuit::Circuit() { input(); }

const Gate& Circuit::operator[](Bit bit) const {
  return gates_[static_cast<std::size_t>(std::abs(bit)) - 1];
}

void Circuit::overflow(std::size_t limit, const char* what) const {
  throw Error(span_, fmt::format("as clauses, the model passes the limit of {} {} here; "
                                 "--max-grounding raises it",
                                 limit, what));
}

void Circuit::spend(std::size_t steps) {
  steps_ += steps;
  if (steps_ > limits().groundingSteps()) overflow(limits().groundingSteps(), "steps");
}

Bit Circuit::add(Gate gate) {
  // A gate counts twice: once more for its clauses.
  const auto most =
      std::min<std::size_t>(limits().groundParts() / 2, std::numeric_limits<Bit>::max());
  if (gates_.size() >= most) overflow(most, "gates");
  gates_.push_back(std::move(gate));
  return static_cast<Bit>(gates_.size());
}

Bit Circuit::input() { return add({}); }

Bit& Circuit::bucketOf(const Gate& gate) {
  auto hash = static_cast<std::uint64_t>(gate.kind);
  for (const Bit operand : gate.operands) hash = hashWith(hash, operand);
  const std::size_t mask = buckets_.size() - 1;
  std::size_t bucket = hash & mask;
  while (buckets_[bucket] != 0 && (*this)[buckets_[bucket]] != gate) bucket = (bucket + 1) & mask;
  return buckets_[bucket];
}

Bit Circuit::shared(Gate gate) {
  if (gates_.size() >= buckets_.size() / 2) {
    buckets_.assign(4 * std::bit_ceil(gates_.size() + 1), 0);
    Bit bit = 0;
    for (const Gate& each : gates_) {
      ++bit;
      if (each.kind != Gate::Kind::Input) bucketOf(each) = bit;
    }
  }
  Bit& bucket = bucketOf(gate);
  if (bucket == 0) bucket = add(std::move(gate));
  return bucket;
}

Bit Circuit::all(Bits operands) {
  std::erase(operands, always);
  std::sort(operands.begin(), operands.end(),
            [](Bit a, Bit b) { return std::pair(std::abs(a), a) < std::pair(std::abs(b), b); });
  operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
  if (operands.empty()) return always;
  const auto clash = [](Bit a, Bit b) { return a == -b; };
  if (operands.front() == never ||
      std::adjacent_find(operands.begin(), operands.end(), clash) != operands.end()) {
    return never;
  }
  return operands.size() == 1 ? operands.front() : shared({Gate::Kind::All, std::move(operands)});
}

Bit Circuit::any(Bits operands) {
  for (Bit& each : operands) each = -each;
  return -all(std::move(operands));
}

Bit Circuit::choice(Bit condition, Bit then, Bit otherwise) {
  if (condition < 0) return choice(-condition, otherwise, then);
  if (condition == always || then == otherwise) return then;
  if (then < 0) return -choice(condition, -then, -otherwise);
  if (then == always || then == condition) return any({condition, otherwise});
  if (otherwise == never || otherwise == condition) return all({condition, then});
  if (otherwise == always || otherwise == -condition) return any({-condition, then});
  // An equivalence is one gate, whichever side comes first.
  if (then == -otherwise && then < condition) return choice(then, condition, -condition);
  return shared({Gate::Kind::Choice, {condition, then, otherwise}});
}

Bit Circuit::step(Bit condition, Bit then, Bit otherwise) {
  if (then == always || otherwise == never || then == otherwise) {
    return choice(condition, then, otherwise);
  }
  return shared({Gate::Kind::Step, {condition, then, otherwise}});
}

}  // namespace calque::backends::dimacs
