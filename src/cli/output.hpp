#pragma once

#include <string>
#include <string_view>

namespace calque::cli {

/// Unbuffered. After a fault it writes no more; a closed pipe is noted as the signal SIGPIPE.
class StandardOutput {
 public:
  void write(std::string_view text);
  bool isBroken() const { return error_ != 0; }
  /// Throws `Failure` if anything was lost, unless to a signal.
  void finish() const;

 private:
  int error_ = 0;
};

/// To standard output. Throws `Failure`.
void print(std::string_view text);

/// Whether `path` is or would be a file that can be replaced, and no device, pipe or descriptor.
bool isOrdinaryFile(const std::string& path);

/// An ordinary file gets all of `text` or stays as it was. Throws `Failure`.
void writeFile(const std::string& path, std::string_view text);

}  // namespace calque::cli
