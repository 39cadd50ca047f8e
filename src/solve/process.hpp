#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "solve/command.hpp"
#include "solve/descriptor.hpp"

namespace calque::solving {

/// How a process ended.
struct Ending {
  /// Absent if it did not exit by itself.
  std::optional<int> exitStatus;
  /// For a message: "exited with status 1".
  std::string description;
};

/// A running command, without standard input. Its folder and all the processes that it started
/// are gone when this object is.
class Process {
 public:
  /// Throws `SolverFailure`.
  explicit Process(const Command& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Takes in what the process has printed, waiting at most `patience` for it. False once there
  /// can be no more.
  bool receive(std::chrono::milliseconds patience);
  /// The next whole line of standard output, without its end; valid until `receive`.
  std::optional<std::string_view> nextLine();
  /// The output after the last line that was taken.
  std::string_view unread() const { return std::string_view(output_).substr(taken_); }
  /// The end of what it wrote to standard error.
  const std::string& errors() const { return errors_; }

  /// Kills the process if it still runs. To be called at most once.
  Ending stop();

 private:
  void release();

  pid_t guardian_ = -1;
  Descriptor lifeline_;
  Descriptor outputPipe_;
  Descriptor errorPipe_;
  std::string output_;
  std::size_t taken_ = 0;
  /// There is no line end from `taken_` up to here.
  std::size_t searched_ = 0;
  std::string errors_;
};

}  // namespace calque::solving
