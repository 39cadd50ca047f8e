#pragma once

#include "solve/command.hpp"

namespace calque::solving {

/// The guardian's ends of its connections to calque.
struct GuardianChannels {
  int output;
  int errors;
  /// Its end of input stops the solver. At the very end, the solver's wait status is sent back.
  int lifeline;
};

/// The life of a freshly forked process that stands between calque and a solver. It makes the
/// folder, starts the solver, and removes the folder and all the solver's descendants once the
/// solver ends or the lifeline closes. Being a process of its own, it does so even if calque is
/// killed. All signals must be blocked.
[[noreturn]] void guard(const Command& command, GuardianChannels channels);

}  // namespace calque::solving
