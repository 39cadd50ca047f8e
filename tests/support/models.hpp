// From source text to each stage of calque. The passes are verified throughout. An outcome that the
// helper does not expect throws, with the diagnostics as its message.
#pragma once

#include <string>
#include <vector>

#include "calque/calque.hpp"
#include "ir/model.hpp"

namespace calque::testing {

/// `model.esra` with `data.json`, or without data if `json` is empty.
Problem esraProblem(std::string text, std::string json = "");
/// `model.e`, likewise.
Problem eProblem(std::string text, std::string json = "");
/// `model.sdl`, likewise.
Problem sdlProblem(std::string text, std::string json = "");
Problem under(Undefined undefined, Problem problem);

/// Those that have integers. For `GENERATE(from_range(targetNames()))`.
const std::vector<std::string>& targetNames();

/// As the front end makes it, with the data bound.
ir::Model modelOf(const Problem& problem);
/// As the back end of `target` gets it or, if `lastPass` is given, as that pass leaves it.
ir::Model loweredFor(const Problem& problem, const std::string& target,
                     const std::string& lastPass = "");

std::string translated(const Problem& problem, const std::string& target);
std::string translatedData(const Problem& problem, const std::string& target);

/// The rendered messages of `check`, which translates too if `target` is given. Empty if the
/// problem is sound.
std::string messagesOf(const Problem& problem, const std::string& target = "");

/// A whole run of the real solver for all solutions, or all optimal ones. SICStus is a stand-in.
SolveResult solvedOn(const Problem& problem, const std::string& target);
/// Those solutions in JSON, sorted as text: `{"x": 1, "f": [[1, "a"]]}`.
std::vector<std::string> solutionsOn(const Problem& problem, const std::string& target);

/// All solutions of a model without an objective, by evaluating every assignment. Each is the lines
/// `name = value` of the view; they are sorted.
std::vector<std::string> bruteForce(const ir::Model& model);

}  // namespace calque::testing
