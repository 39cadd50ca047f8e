#pragma once

#include <string>
#include <utility>
#include <vector>

#include "support/models.hpp"

namespace calque::testing {

/// `model.csp` with `data.json`, or without data if `json` is empty.
inline Problem casperProblem(std::string text, std::string json = "") {
  Problem problem{.model = {"model.csp", std::move(text)}};
  if (!json.empty()) problem.data.push_back({"data.json", std::move(json)});
  return problem;
}

/// The numbers of each solution as they are found, such as `0 1; 1 0`.
inline std::string numbersFound(const Problem& problem, const std::string& target) {
  std::string all;
  for (const Solution& solution : solvedOn(problem, target).solutions) {
    std::string numbers;
    for (const char each : solution.json) {
      if (each == '-' || (each >= '0' && each <= '9')) numbers += each;
      if (each == ',' && !numbers.empty() && numbers.back() != ' ') numbers += ' ';
    }
    all += (all.empty() ? "" : "; ") + numbers;
  }
  return all;
}

}  // namespace calque::testing
