#pragma once

#include <cstdio>
#include <string>
#include <vector>

#include "solve/descriptor.hpp"
#include "support/shell.hpp"

namespace calque::testing {

/// While this lives, `swipl` and `sicstus` on the path are forks of an SWI-Prolog that has already
/// loaded its libraries.
class ResidentProlog {
 public:
  ResidentProlog();
  ResidentProlog(const ResidentProlog&) = delete;
  ResidentProlog& operator=(const ResidentProlog&) = delete;
  ~ResidentProlog();

 private:
  void start(const std::string& name, const std::string& files);

  Scratch folder_;
  /// A server ends when these are closed, even if this process is killed.
  std::vector<solving::Descriptor> pipes_;
  std::vector<std::FILE*> servers_;
};

}  // namespace calque::testing
