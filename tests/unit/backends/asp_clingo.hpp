#pragma once

#include <cstddef>
#include <set>
#include <string>

namespace calque::testing {

using AnswerSet = std::set<std::string>;

struct ClingoRun {
  std::multiset<AnswerSet> answers;
  /// Its errors, warnings and remarks.
  std::string messages;
};

/// All answer sets of a program without an objective. No shown term may hold a space.
ClingoRun runClingo(const std::string& program);

std::size_t longestLineOf(const std::string& text);

}  // namespace calque::testing
