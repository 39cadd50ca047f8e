#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace calque::cli {

enum class ExitStatus : std::uint8_t {
  Done = 0,
  Fault = 1,
  WrongCommandLine = 2,
  SolverFailed = 3
};

/// Ends the program with a message.
class Failure : public std::runtime_error {
 public:
  Failure(ExitStatus status, const std::string& message)
      : std::runtime_error(message), status_(status) {}
  ExitStatus status() const { return status_; }

 private:
  ExitStatus status_;
};

}  // namespace calque::cli
