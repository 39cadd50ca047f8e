#pragma once

#include <vector>

#include "backends/dimacs/circuit.hpp"
#include "support/checked.hpp"

namespace calque::backends::dimacs {

struct Weighted {
  Bit bit;
  Int weight;
};

/// That the weights of the true bits add up to `bound` or more. They are positive, as is the bound,
/// which all of them together reach.
Bit reaches(Circuit& circuit, std::vector<Weighted> terms, Int bound);

}  // namespace calque::backends::dimacs
