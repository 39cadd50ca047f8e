#pragma once

#include <optional>
#include <string>
#include <vector>

#include "verify/judge.hpp"

namespace calque::verifying {

struct Claimed {
  Claim claim;
  Span span;
  /// As `solve` writes it; empty if none is stated.
  std::string objective;
};

/// The solutions in a JSON file: one object from name to value, or a document of `solve --json`.
/// A name may be left out if the others determine it. Throws `Error` at the first fault.
std::vector<Claimed> readClaims(const ir::Model& model, const Sources& sources, FileId file);

struct Verdict {
  /// If the claim is a solution.
  std::optional<solving::Lifted> solution;
  /// Else an error, and perhaps notes.
  std::vector<Diagnostic> faults;
};

/// Throws `Undecided`.
Verdict judge(const ir::Model& model, const Claimed& claimed,
              const std::function<bool()>& shouldStop);

}  // namespace calque::verifying
