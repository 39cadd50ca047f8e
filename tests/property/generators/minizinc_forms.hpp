// The operators and globals of MiniZinc, as texts with holes.
//
//   $B formula        $I integer     $S set       $O optional integer    $E member of Colour
//   $b Boolean variable              $N variable that is not negative    $P variable around 1..3
//   $K constant       $C fixed set   $= comparison                       $i integer variable
//   $A three integers, indexed from 0, 1 or 2     $L three integers, indexed from 1
//   $Q optional member of Colour
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace calque::testing {

struct Form {
  enum class Sort : std::uint8_t {
    Formula,
    /// A formula that MiniZinc allows only where it is not negated.
    Positive,
    Integer,
    Set,
    Option,
    Member,
  };

  Sort sort;
  std::string text;
};

const std::vector<Form>& minizincOperators();
/// Terms that are undefined for some values of their variables.
const std::vector<Form>& minizincPartialTerms();
const std::vector<Form>& minizincGlobals();

}  // namespace calque::testing
