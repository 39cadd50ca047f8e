#pragma once

#include <stdexcept>

namespace calque::solving {

/// The solver is missing or did not do its job. Nothing follows from it about the model.
class SolverFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The solver printed something that is no answer to the program.
class BadAnswer : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace calque::solving
