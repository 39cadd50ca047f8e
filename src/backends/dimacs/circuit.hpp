#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "support/source.hpp"

namespace calque::backends::dimacs {

/// The number of a gate, or its opposite for the negation.
using Bit = std::int32_t;
using Bits = std::vector<Bit>;

inline constexpr Bit always = 1;
inline constexpr Bit never = -1;

struct Gate {
  enum class Kind : std::uint8_t {
    Input,
    All,
    Choice,  // condition, then, else
    Step,    // a choice whose `else` implies its `then`, which makes shorter clauses
  };

  Kind kind = Kind::Input;
  Bits operands;

  bool operator==(const Gate&) const = default;
};

/// Holds each gate once, after its operands. No gate reads a constant.
class Circuit {
 public:
  Circuit();

  /// Where to report that the circuit has outgrown its limit.
  void blame(Span span) { span_ = span; }
  Span span() const { return span_; }

  Bit input();
  Bit all(Bits operands);
  Bit any(Bits operands);
  Bit choice(Bit condition, Bit then, Bit otherwise);
  Bit step(Bit condition, Bit then, Bit otherwise);
  Bit differ(Bit one, Bit other) { return choice(one, -other, other); }

  /// Throws `Error` once the work passes its limit.
  void spend(std::size_t steps);

  const Gate& operator[](Bit bit) const;
  std::size_t size() const { return gates_.size(); }

 private:
  Bit add(Gate gate);
  Bit& bucketOf(const Gate& gate);
  Bit shared(Gate gate);
  [[noreturn]] void overflow(std::size_t limit, const char* what) const;

  Span span_;
  std::size_t steps_ = 0;
  std::deque<Gate> gates_;
  /// A hash table of the gates but the inputs, with 0 where it is vacant. A map would double the
  /// memory of a circuit.
  Bits buckets_ = Bits(2);
};

}  // namespace calque::backends::dimacs
